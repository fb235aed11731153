import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { reference } from "./examples";
import { Installation } from "./installation";
import { vscode } from "./vscode";

const valve = (attributes: string) => `SCHEMA b; ENTITY valve; ${attributes} END_ENTITY; END_SCHEMA;`;
const userOfValve = (remark: string) =>
  `SCHEMA a; USE FROM b; ENTITY pump;\n(* ${remark} *) v : valve;\nEND_ENTITY; END_SCHEMA;`;

describe("the packaged extension", () => {
  it("shows a diagnostic, and clears it when the text is mended", () =>
    vscode.open("house.exp", async (window) => {
      await window.squiggle.waitFor();
      await window.run("View: Focus Problems");
      await window.problem(/Thicknes\b.*Ln 11, Col 11/).waitFor();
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

  it("lets Chinese lead, at once and after a restart", () =>
    vscode.open("house.exp", async (window) => {
      await window.serverReady();
      await window.configure({ "express.language": "zh" });
      await window.status(/EXPRESS: \d+ 个文件/).waitFor();
      await window.run("Output: Focus on Output View");
      await window.page.locator(".part.panel select").first().selectOption({ label: "EXPRESS" });
      await window.run("View: Clear Output");
      const start = window.page.locator(".output-view .view-line", { hasText: "Starting" }).first();
      await start.waitFor({ state: "detached" });
      await window.run("EXPRESS: Restart Server");
      await start.waitFor();
      await window.line("ENTITY").click();
      await window.status(/EXPRESS: \d+ 个文件/).waitFor();
      await window.moveTo(7, 20);
      assert.match(await (await window.hover()).innerText(), /建筑楼层.*Building Storey/);
    }));

  it("starts for a folder of schemas with none open, and notices files that change on disk", () =>
    vscode.open(
      undefined,
      async (window) => {
        await window.status("EXPRESS: 2 files").waitFor();
        let probes = 0;
        await window.untilNoticed(
          "a new file",
          () => window.status("EXPRESS: 2 files").isHidden(),
          () => {
            writeFileSync(path.join(window.folder, `probe${++probes}.exp`), "");
          },
        );
        writeFileSync(path.join(window.folder, "house_core.exp"), "SCHEMA renamed_core; END_SCHEMA;");
        await window.run("View: Focus Problems");
        await window.problem(/house_core.*Ln 3,/).waitFor();
      },
      { isFresh: true },
    ));

  it("checks the reference while it is open, and renames in it", () =>
    vscode.open(
      "house_core.exp",
      async (window) => {
        await window.moveTo(3, 8);
        await window.rename("IfcTitle");
        await window.line(/Name\s:\sIfcTitle/).waitFor();
        await window.moveTo(11, 10);
        await window.page.keyboard.insertText("No");
        await window.run("View: Focus Problems");
        await window.problem(/NoIfcTitle/).waitFor();
      },
      { files: reference },
    ));

  it("keeps the problems of a file that is only peeked at", () =>
    vscode.open(
      "a.exp",
      async (window) => {
        await window.run("View: Focus Problems");
        await window.problem(/missing_type/).waitFor();
        await window.moveTo(2, 19);
        await window.run("Peek Definition");
        await window.page.locator(".peekview-widget .view-line", { hasText: "missing_type" }).waitFor();
        // The server answers in order, so by this finding it has long seen the peeked file open.
        await window.moveTo(2, 19);
        await window.page.keyboard.insertText("xyz");
        await window.problem(/xyz/).waitFor();
        assert.equal(await window.problem(/missing_type/).count(), 1);
      },
      { files: { "a.exp": userOfValve("plain"), "b.exp": valve("v : missing_type;") } },
    ));

  it("renames in an unopened file at the columns that the editor sees", () =>
    vscode.open(
      "b.exp",
      async (window) => {
        await window.serverReady();
        await window.moveTo(1, 19);
        await window.rename("gate");
        const saved = await window.written("a.exp", userOfValve("größe"));
        assert.equal(saved.toString(), userOfValve("größe").replace("valve", "gate"));
      },
      // The server reads two letters of UTF-8 where the editor reads four of Latin-1.
      { files: { "a.exp": userOfValve("größe"), "b.exp": valve("") }, settings: { "files.encoding": "iso88591" } },
    ));

  it("refuses to rename in a file that the editor misreads", () => {
    const gbk = Buffer.from(userOfValve("\xb7\xa7\xc3\xc5\xb7\xa7\xc3\xc5"), "latin1");
    return vscode.open(
      "a.exp",
      async (window) => {
        await window.serverReady();
        await window.page.keyboard.press("Control+End");
        await window.page.keyboard.press("ArrowUp");
        await window.page.keyboard.press("End");
        await window.page.keyboard.press("ArrowLeft");
        await window.rename("gate");
        await window.notification(/a\.exp in the wrong encoding/).waitFor();
        assert.deepEqual(readFileSync(path.join(window.folder, "a.exp")), gbk);
        assert.equal(window.fileText("b.exp"), valve(""));
      },
      { files: { "a.exp": gbk, "b.exp": valve("") } },
    );
  });

  it("does not offer to check the explanation of a rule", () =>
    vscode.open("house.exp", async (window) => {
      await window.run("View: Focus Problems");
      await window.problem(/Thicknes\b/).getByText("undefined-name").click();
      await window.activeTab("undefined-name.md").waitFor();
      // The server answers in order, so this offer would come second.
      await window.openFile("table.txt");
      await window.notification("table.txt holds EXPRESS").waitFor();
      assert.equal(await window.notification("undefined-name.md").count(), 0);
    }));

  it("shows a setting in a notification as text", () =>
    vscode.open(
      "house.exp",
      async (window) => {
        await window.run("Notifications: Show Notifications");
        const notification = window.notification("Fix it");
        await notification.waitFor();
        assert.equal(await notification.locator(".notification-list-item-message a").count(), 0);
      },
      { files: { "express.toml": 'libraries = ["[Fix it](command:workbench.action.showCommands)"]' } },
    ));

  it("replaces a schema with its repair, unless it was edited meanwhile", () =>
    vscode.open("house_core.exp", async (window) => {
      await window.moveTo(2, 1);
      await window.page.keyboard.insertText("ENTTTY porch; END_ENTITY;");
      await window.run("EXPRESS: Repair This Document");
      await window.activeTab(/↔ repaired/).waitFor();
      await window.notification("Replace the Text").waitFor();
      await window.run("View: Close Editor");
      await window.moveTo(1, 1);
      await window.page.keyboard.insertText("(* edited *)");
      await window.answer("Replace the Text");
      await window.notification("out of date").waitFor();

      await window.run("EXPRESS: Repair This Document");
      await window.activeTab(/↔ repaired/).waitFor();
      await window.answer("Replace the Text");
      await window.activeTab(/↔ repaired/).waitFor({ state: "detached" });
      await window.line(/^\s*ENTITY\sporch/).waitFor();
      await window.line("edited").waitFor();
    }));

  it("says why the server cannot start, and starts it once the setting is cleared", () =>
    vscode.open("house.exp", async (window) => {
      await window.configure({ "express.server.path": "./no-such-server" });
      await window.notification(/could not start: .*no-such-server was not found/).waitFor();
      await window.status("EXPRESS: stopped").waitFor();
      await window.configure({});
      await window.serverReady();
    }));
});

describe("an untrusted workspace", () => {
  it("gets the bundled server, whatever its settings say", async (test) => {
    const restricted = new Installation({ restricted: true });
    test.after(() => restricted.stop());
    await restricted.start();
    await restricted.open(
      "house.exp",
      async (window) => {
        await window.status("Restricted Mode").waitFor();
        await window.serverReady();
      },
      { settings: { "express.server.path": "no-such-command" } },
    );
  });
});
