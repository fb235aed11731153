import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { reference } from "./examples";
import { vscode } from "./vscode";
import type { Workbench } from "./workbench";

function withReview(use: (window: Workbench) => Promise<void>): Promise<void> {
  const review = async (window: Workbench) => {
    await window.run("EXPRESS: Repair This Document");
    await window.panel.locator("article").first().waitFor();
    await use(window);
  };
  return vscode.open("table.txt", review, { files: reference });
}

describe("the review", () => {
  it("has the doubtful first, leads to the print, and follows a correction of it", () =>
    withReview(async (window) => {
      const { panel, page } = window;
      const names = await panel.locator("article .name").allTextContents();
      assert.deepEqual(names, ["IfcElement · 构件", "IfcBuildingStorey · 楼层", "IfcProduct · 产品"]);
      await panel.getByRole("button", { name: "line 6" }).click();
      await window.activeTab("table.txt").waitFor();
      await window.status("Ln 6,").waitFor();

      await window.moveTo(6, 1);
      await page.keyboard.insertText("门廊 (porch)\tENTITY porch; END_ENTITY;\n");
      const storey = panel.locator("article", { hasText: "IfcBuildingStorey" });
      await storey.getByRole("button", { name: "line 7" }).waitFor();
      await panel.getByRole("button", { name: "Save As…" }).click();
      await window.saveAs("table.repaired.exp");
      assert.match((await window.written("table.repaired.exp")).toString(), /ENTITY porch;/);
      await window.activeTab("table.repaired.exp").waitFor();
    }));

  it("is not saved over the reference", () =>
    withReview(async (window) => {
      const published = window.fileText("house_core.exp");
      await window.panel.getByRole("button", { name: "Save As…" }).click();
      await window.saveAs("table.repaired.exp", "house_core.exp", /overwrite/);
      await window.notification(/house_core.exp is an input/).waitFor();
      assert.equal(window.fileText("house_core.exp"), published);
    }));

  it("follows a change of language", () =>
    withReview(async (window) => {
      await window.configure({ "express.language": "zh" });
      await window.activeTab("核对 table.txt").waitFor();
      await window.panel.getByRole("button", { name: "另存为…" }).waitFor();
      await window.panel.locator("#summary", { hasText: "声明" }).waitFor();
    }));

  it("comes back after a reload, and so does a diagram", () =>
    withReview(async (window) => {
      await window.openFile("house.exp");
      await window.moveTo(5, 10);
      await window.run("EXPRESS: Show Diagram");
      await window.panelShowing("#canvas [data-focus]", "IfcWall");
      await window.reload();
      await window.panelShowing("#canvas [data-focus]", "IfcWall");
      await window.page.locator(".tab", { hasText: "Review of table.txt" }).click();
      await window.panelShowing("article .name", "IfcElement");
    }));

  it("warns of a page that the editor has read in the wrong encoding", () =>
    vscode.open(
      "page.txt",
      async (window) => {
        await window.run("EXPRESS: Repair This Document");
        await window.panel.locator("#warning", { hasText: "reopen it as gb18030" }).waitFor();
        await window.panel.getByRole("button", { name: "line 1" }).click();
        await window.activeTab("page.txt").waitFor();
        await window.editorFocused();
        await window.run("Change File Encoding");
        await window.pick("Reopen with Encoding");
        await window.pick("GB18030");
        await window.panel.locator("article .name", { hasText: "pump · 水泵" }).waitFor();
        assert.equal(await window.panel.locator("#warning").textContent(), "");
      },
      { files: { "page.txt": Buffer.from("\xcb\xae\xb1\xc3 (pump)\tENTITY pump; END ENTITY\n", "latin1") } },
    ));

  it("is not shown for a text without EXPRESS, which keeps its language", () =>
    vscode.open(
      "notes.md",
      async (window) => {
        await window.run("EXPRESS: Repair This Document");
        await window.notification(/found no EXPRESS in .*notes.md/).waitFor();
        await window.status("Markdown").waitFor();
        await window.activeTab("notes.md").waitFor();
      },
      { files: { "notes.md": "Buy a pump." } },
    ));
});
