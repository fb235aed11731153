// Takes the pictures in docs/images from the packaged extension; see docs/editors.md.
import path from "node:path";
import { reference, school, schoolSchemas } from "./examples";
import { Installation } from "./installation";
import type { Workbench } from "./workbench";

const images = path.resolve(__dirname, "../../../../docs/images");

const vscode = new Installation({
  display: { deviceScaleFactor: 2 },
  userSettings: {
    "breadcrumbs.enabled": false,
    "editor.fontFamily": "'DejaVu Sans Mono', 'Noto Sans Mono CJK SC'",
    "editor.lightbulb.enabled": "off",
    "editor.hover.above": false,
    "workbench.colorTheme": "Default Dark Modern",
  },
});

async function prepare(window: Workbench, width: number, height: number): Promise<void> {
  await window.squiggle.waitFor();
  if (await window.page.locator(".part.sidebar").isVisible()) {
    await window.run("View: Close Primary Side Bar");
  }
  await window.page.setViewportSize({ width, height });
}

async function photograph({ page }: Workbench, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.locator(".part.editor").screenshot({ path: path.join(images, name) });
}

async function main(): Promise<void> {
  await vscode.start();
  await vscode.open("house.exp", async (window) => {
    await prepare(window, 760, 500);
    await window.moveTo(7, 20);
    await window.hover();
    await photograph(window, "hover.png");
  });
  await vscode.open("house.exp", async (window) => {
    await prepare(window, 1100, 480);
    await window.moveTo(5, 10);
    await window.run("EXPRESS: Show Diagram");
    await window.panel.locator("svg").waitFor();
    await photograph(window, "diagram-panel.png");
  });
  const review = async (window: Workbench) => {
    await prepare(window, 900, 560);
    await window.run("EXPRESS: Repair This Document");
    await window.panel.locator("article").first().waitFor();
    await photograph(window, "review.png");
  };
  const settings = { "files.associations": { "table.txt": "express-document" } };
  await vscode.open("table.txt", review, { settings, files: reference });
  const finding = async (window: Workbench) => {
    await prepare(window, 1100, 640);
    await window.moveTo(12, 2);
    await window.hover("Parts of");
    await photograph(window, "exchange-file.png");
  };
  await vscode.open("school.stp", finding, { files: { ...schoolSchemas, "school.stp": school } });
}

void main().finally(() => vscode.stop());
