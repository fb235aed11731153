import assert from "node:assert/strict";
import path from "node:path";
import { describe, it } from "node:test";
import { school, schoolSchemas } from "./examples";
import { vscode } from "./vscode";

describe("an exchange file", () => {
  it("has its parameters named, explains a finding, and follows an unsaved rule", () =>
    vscode.open(
      "school.stp",
      async (window) => {
        await window.line(/minutes:.*45/).waitFor();
        await window.squiggle.waitFor();
        await window.moveTo(12, 8);
        assert.match(await (await window.hover("Parts of")).innerText(), /minutes\s+→\s+45/);
        await window.page.keyboard.press("Escape");
        await window.moveTo(12, 8);
        await window.page.keyboard.press("F12");
        await window.activeTab("fire_safety.exp").waitFor();
        await window.run("View: Focus Problems");
        await window.problem(/violates/).waitFor();
        await window.run("View: Focus Active Editor Group");
        await window.moveTo(20, 23);
        await window.page.keyboard.insertText("45, ");
        await window.problem(/violates/).waitFor({ state: "detached" });
      },
      { files: { ...schoolSchemas, "school.stp": school } },
    ));

  it("is validated from the Explorer without being opened", () =>
    vscode.open(
      undefined,
      async (window) => {
        await window.explorerMenu(["school.stp"], "Validate Exchange Files");
        await window.line(/Read\s5\sinstances\sin\s1\sfile:\s1\serror/).waitFor();
      },
      { files: { ...schoolSchemas, "school.stp": school } },
    ));

  it("is offered a pick of the schema that it lacks", () =>
    vscode.open(
      "a.stp",
      async (window) => {
        await window.answer("Pick a File…");
        const input = window.page.locator(".quick-input-widget input:focus");
        await window.until("the folder", async () => (await input.inputValue()).endsWith("files/"));
        await window.pick(path.join(window.folder, ".away/"), "canal.exp");
        await window.line(/rise:.*2\.5/).waitFor();
      },
      {
        files: {
          ".away/canal.exp": "SCHEMA canal; ENTITY lock; rise : REAL; END_ENTITY; END_SCHEMA;",
          "a.stp": school.replace("FIRE_SAFETY", "CANAL").replace(/^#.*;/ms, "#1=LOCK(2.5);\nENDSEC;\nEND-ISO-10303-21;"),
        },
      },
    ));
});
