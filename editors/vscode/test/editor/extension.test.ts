import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import { Installation } from "./installation";

describe("the packaged extension", () => {
  const vscode = new Installation();
  before(() => vscode.start());
  after(() => vscode.stop());

  it("shows a diagnostic, and clears it when the text is mended", () =>
    vscode.open("house.exp", async (window) => {
      await window.squiggle.waitFor();
      await window.run("View: Focus Problems");
      await window.page.locator(".markers-panel .monaco-list-row", { hasText: /Thicknes\b.*Ln 11, Col 11/ }).waitFor();
      await window.moveTo(11, 19);
      await window.page.keyboard.insertText("s");
      await window.squiggle.waitFor({ state: "detached" });
    }));

  it("hovers in English and Chinese, and goes to a definition in another file", () =>
    vscode.open("house.exp", async (window) => {
      await window.serverReady();
      await window.moveTo(7, 20);
      assert.match(await (await window.hover()).innerText(), /Building Storey.*建筑楼层/);
      await window.page.keyboard.press("Escape");
      await window.run("Go to Definition");
      await window.activeTab("house_core.exp").waitFor();
      await window.status("Ln 21, Col 8").waitFor();
    }));

  it("follows a link in a hover", () =>
    vscode.open("house.exp", async (window) => {
      await window.serverReady();
      await window.moveTo(7, 20);
      await (await window.hover()).getByRole("link", { name: "IfcProduct" }).click();
      await window.activeTab("house_core.exp").waitFor();
      await window.status("Ln 9, Col 8").waitFor();
    }));

  it("lets Chinese lead, also after a restart", () =>
    vscode.open(
      "house.exp",
      async (window) => {
        await window.serverReady();
        await window.run("EXPRESS: Restart Server");
        await window.moveTo(7, 20);
        assert.match(await (await window.hover()).innerText(), /建筑楼层.*Building Storey/);
      },
      { "express.language": "zh" },
    ));

  it("notices files that change on disk", () =>
    vscode.open("house.exp", async (window) => {
      await window.status("EXPRESS: 2 files").waitFor();
      // The editor starts watching a moment after it is asked to, and says nothing when it has.
      const writer = setInterval(() => {
        writeFileSync(path.join(window.folder, "house_core.exp"), "SCHEMA renamed_core; END_SCHEMA;");
      }, 1000);
      await window.run("View: Focus Problems");
      await window.page
        .locator(".markers-panel .monaco-list-row", { hasText: /house_core.*Ln 3,/ })
        .waitFor()
        .finally(() => {
          clearInterval(writer);
        });
    }));

  it("treats a text file as a document, and applies an OCR quick fix", () =>
    vscode.open("scan.txt", async (window) => {
      await window.run("EXPRESS: Treat This File as a Document with EXPRESS");
      await window.squiggle.waitFor();
      await window.moveTo(3, 3);
      await window.quickFix(/ENTITY/);
      await window.line(/^ENTITY\sgarden_shed/).waitFor();
      await window.squiggle.waitFor({ state: "detached" });
    }));

  it("shows a repair as a diff, and saves it beside the untouched document", () =>
    vscode.open("scan.txt", async (window) => {
      const original = window.fileText("scan.txt");
      await window.run("EXPRESS: Repair This Document");
      await window.activeTab("scan.txt ↔ repaired").waitFor();
      await window.line(/^ENTITY\sgarden_shed/).waitFor();
      await window.run("Notifications: Clear All Notifications");
      await window.page.getByRole("button", { name: "Keep the Repaired Schema" }).click();
      await window.answer("Save As…");
      await window.acceptFileName("scan.repaired.exp");
      await window.activeTab("scan.repaired.exp").waitFor();
      assert.match(window.fileText("scan.repaired.exp"), /ENTITY garden_shed;/);
      assert.equal(window.fileText("scan.txt"), original);
    }));

  it("replaces a schema with its repair, unless it was edited meanwhile", () =>
    vscode.open("house_core.exp", async (window) => {
      await window.moveTo(2, 1);
      await window.page.keyboard.insertText("ENTTTY porch; END_ENTITY;");
      await window.run("EXPRESS: Repair This Document");
      await window.activeTab("↔ repaired").waitFor();
      await window.run("View: Close Editor");
      await window.moveTo(1, 1);
      await window.page.keyboard.insertText("(* edited *)");
      await window.answer("Replace the Text");
      await window.notification("out of date").waitFor();

      await window.run("EXPRESS: Repair This Document");
      await window.activeTab("↔ repaired").waitFor();
      await window.answer("Replace the Text");
      await window.activeTab("↔ repaired").waitFor({ state: "detached" });
      await window.line(/^\s*ENTITY\sporch/).waitFor();
      await window.line("edited").waitFor();
    }));

  it("draws a diagram in the theme's colours, follows edits and jumps on a click", () =>
    vscode.open(
      "house.exp",
      async (window) => {
        await window.moveTo(8, 1);
        await window.run("EXPRESS: Show Diagram");
        const name = window.diagram.locator("svg").getByText("IfcDoor", { exact: true });
        await window.diagram.locator("svg").getByText("墙", { exact: true }).waitFor();
        const ink = await window.diagram.locator("body").evaluate((body) => getComputedStyle(body).color);
        assert.equal(await name.evaluate((text) => getComputedStyle(text).fill), ink);

        await window.moveTo(8, 1);
        await window.page.keyboard.insertText("Plastered : BOOLEAN;");
        await window.diagram.locator("svg").getByText("Plastered", { exact: true }).waitFor();

        const width = async () => (await name.boundingBox())?.width ?? 0;
        const fitted = await width();
        await window.diagram.getByRole("button", { name: "Zoom in" }).click();
        assert.ok((await width()) > fitted * 1.2);

        // The tooltip of the attribute's label names the entity too, so go by the drawn text.
        await window.diagram.locator("svg text", { hasText: /^IfcBuildingStorey$/ }).click();
        await window.activeTab("house_core.exp").waitFor();
        await window.status("Ln 21").waitFor();
      },
      { "workbench.colorTheme": "Default Dark Modern" },
    ));

  it("says why the server cannot start", () =>
    vscode.open(
      "house.exp",
      async (window) => {
        await window.notification(/could not start: .*no-such-server was not found/).waitFor();
        await window.status("EXPRESS: stopped").waitFor();
      },
      { "express.server.path": "./no-such-server" },
    ));
});

describe("an untrusted workspace", () => {
  const vscode = new Installation({ restricted: true });
  before(() => vscode.start());
  after(() => vscode.stop());

  it("gets the bundled server, whatever its settings say", () =>
    vscode.open(
      "house.exp",
      async (window) => {
        await window.status("Restricted Mode").waitFor();
        await window.serverReady();
      },
      { "express.server.path": "no-such-command" },
    ));
});
