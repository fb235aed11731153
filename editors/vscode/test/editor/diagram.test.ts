import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { vscode } from "./vscode";
import type { Workbench } from "./workbench";

const kinds = Array.from({ length: 20 }, (_, number) => `ENTITY tool_${number} SUBTYPE OF (tool); END_ENTITY;`);
const tools = `SCHEMA shed;\nENTITY tool; END_ENTITY;\nTYPE thing = SELECT (tool); END_TYPE;\n${kinds.join("\n")}\nEND_SCHEMA;`;

function withDiagram(line: number, use: (window: Workbench) => Promise<void>): Promise<void> {
  const show = async (window: Workbench) => {
    await window.serverReady();
    await window.moveTo(line, 9);
    await window.run("EXPRESS: Show Diagram");
    await window.panel.locator("svg").waitFor();
    await use(window);
  };
  return vscode.open("shed.exp", show, { files: { "shed.exp": tools } });
}

function centred({ panel }: Workbench, name: string): Promise<void> {
  return panel.locator("[data-focus]", { hasText: name }).waitFor();
}

function fits({ panel }: Workbench): Promise<boolean> {
  return panel
    .locator("#canvas")
    .evaluate((canvas) => canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight);
}

describe("the diagram", () => {
  it("opens fitted, fits again after zooming, and unfolds", () =>
    withDiagram(2, async (window) => {
      const { panel } = window;
      assert.ok(await fits(window));
      for (let step = 0; step < 6; step++) {
        await panel.locator("#zoom-in").click();
      }
      assert.ok(!(await fits(window)));
      await panel.locator("#fit").click();
      assert.ok(await fits(window));
      await panel.locator("[data-fold]").click();
      await panel.locator("[data-fold]").waitFor({ state: "detached" });
      assert.equal(await panel.locator("[data-target]", { hasText: /tool_\d/ }).count(), kinds.length);
    }));

  it("draws a select, centres on a box and goes back, also in the schema's own group", () =>
    withDiagram(3, async (window) => {
      const { panel } = window;
      await centred(window, "thing");
      await window.run("View: Join All Editor Groups");
      await window.page.locator(".tab", { hasText: "EXPRESS-G" }).click();
      const tool = panel.locator("[data-target]:not([data-focus])", { hasText: "tool" }).first();
      await tool.dblclick({ delay: 50 });
      await panel.locator("[data-fold]").waitFor();
      await centred(window, "tool");
      await panel.locator("#back").click();
      await centred(window, "thing");
      await tool.click();
      await window.status("Ln 2,").waitFor();
      await centred(window, "thing");
    }));

  it("follows a rename of its centre and a change of language, but not a deletion", () =>
    withDiagram(3, async (window) => {
      await window.rename("gadget");
      await centred(window, "gadget");
      await window.configure({ "express.language": "zh" });
      await window.panel.getByRole("button", { name: "适应窗口" }).waitFor();
      await centred(window, "gadget");
      await window.run("Delete Line");
      await window.panel.getByText(/已找不到 .*gadget/).waitFor();
    }));

  it("exports SVG and PNG, each under its own ending, also into a new folder", () =>
    withDiagram(2, async (window) => {
      for (const [name, start, question] of [
        ["tool.svg", "<svg", undefined],
        ["new/tool.png", "\x89PNG", /create it/],
      ] as const) {
        await window.panel.locator("#export").click();
        await window.saveAs("tool.svg", name, question);
        assert.equal((await window.written(name)).toString("latin1", 0, start.length), start);
      }
    }));
});
