import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, it } from "node:test";
import { reference } from "./examples";
import { vscode } from "./vscode";

/** One page with one line of text. The reader finds the objects without a table of them. */
function pdf(line: string): string {
  const drawing = `BT /F 10 Tf 50 700 Td (${line}) Tj ET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Count 1 /Kids [3 0 R] /MediaBox [0 0 600 800] >>",
    "<< /Type /Page /Parent 2 0 R /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>",
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
  ];
  const body = objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join("");
  return `%PDF-1.4\n${body}trailer << /Root 1 0 R >>\n%%EOF\n`;
}

describe("a scanned page", () => {
  it("is offered a check and a reference, and shows its departure among few problems", () =>
    vscode.open("table.txt", async (window) => {
      await window.answer("Treat as a Document");
      await window.answer("Pick a Reference…");
      await window.pick("house_core.exp");
      assert.match((await window.written("../express.toml")).toString(), /reference = ".*files\/house_core.exp"/);
      await window.run("View: Focus Problems");
      await window.problem(/Elevation.*in the reference/).waitFor();
      assert.equal(await window.problem(/misreadings/).count(), 3);
    }));

  it("makes a whole schema with a PDF from the Explorer, whose labels show in hover", () =>
    vscode.open(
      undefined,
      async (window) => {
        await window.explorerMenu(["annex.pdf", "table.txt"], "Make a Whole Schema from These Pages");
        await window.panel.getByRole("button", { name: "annex.pdf, page 1" }).waitFor();
        await window.panel.getByText("taken from the reference").waitFor();
        await window.panel.getByRole("button", { name: "Save As…" }).click();
        await window.saveAs("annex.whole.exp");
        const lines = (await window.written("annex.whole.exp")).toString().split("\n");
        assert.ok(lines.includes("ENTITY porch;") && lines.includes("TYPE IfcLabel = STRING(80);"));
        await window.activeTab("annex.whole.exp").waitFor();
        // VS Code gives the panel the focus when the dialog closes, and on a busy machine that can come after the file opens.
        await window.line("SCHEMA").click();
        await window.moveTo(lines.indexOf("ENTITY IfcBuildingStorey") + 1, 10);
        assert.match(await (await window.hover()).innerText(), /Building Storey · 楼层/);
      },
      { files: { ...reference, "annex.pdf": pdf("ENTITY porch; END_ENTITY;") } },
    ));

  it("gets a new reference in its folder's own settings if the old one is gone, and is saved in a new folder", () =>
    vscode.open(
      undefined,
      async (window) => {
        await window.explorerMenu(["pages"], "Make a Whole Schema from These Pages");
        await window.pick("house_core.exp");
        await window.panel.getByRole("button", { name: "Save As…" }).click();
        assert.equal(window.fileText("pages/express.toml"), 'reference = "../house_core.exp"\n');
        await window.saveAs("files/pages.whole.exp", "files/new/whole.exp", /create it/);
        assert.match((await window.written("new/whole.exp")).toString(), /TYPE IfcLabel.*ENTITY porch/s);
        await window.activeTab("whole.exp").waitFor();
      },
      { files: { "pages/express.toml": 'reference = "gone.exp"\n', "pages/1.txt": "ENTITY porch; END_ENTITY;" } },
    ));

  it("is proposed a file inside the workspace when all of that is repaired", () =>
    vscode.open(undefined, async (window) => {
      const name = path.basename(path.dirname(window.folder));
      await window.page.locator(".explorer-folders-view").click({ button: "right", position: { x: 100, y: 500 } });
      await window.chooseInMenu("Repair the EXPRESS in These Pages");
      await window.panel.getByRole("button", { name: "Save As…" }).click();
      await window.saveAs(`${name}/${name}.repaired.exp`);
      await window.activeTab(`${name}.repaired.exp`).waitFor();
    }));

  it("offers OCR for a picture, and reviews what the engine reads", () =>
    vscode.open(
      undefined,
      async (window) => {
        await window.explorerMenu(["page.png"], "Repair the EXPRESS in These Pages");
        await window.answer("Run Tesseract");
        await window.panel.locator("article .name", { hasText: "porch" }).waitFor();
      },
      { files: { "page.png": execFileSync("pdftoppm", ["-png", "-r", "300", "-"], { input: pdf("ENTITY porch; END_ENTITY;") }) } },
    ));
});
