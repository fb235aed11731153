import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long to wait for anything: only a failing test ever waits this long. */
export const limitMs = 120_000;

/** One VS Code window, driven as a person would. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  get squiggle(): Locator {
    return this.page.locator(".squiggly-error, .squiggly-warning, .squiggly-info").first();
  }

  get suggestions(): Locator {
    return this.page.locator(".suggest-widget.visible");
  }

  /** A window that is still starting drops keys, lacks the extension's commands, and moves the focus. */
  async started(file: string | undefined): Promise<void> {
    const marks = ["code/didStartWorkbench", "code/didLoadExtensions"];
    await this.page.waitForFunction((names) => names.every((name) => performance.getEntriesByName(name).length), marks);
    await this.explorerItem("house.exp").waitFor();
    if (file) {
      await this.activeTab(path.basename(file)).waitFor();
      await this.editorFocused();
    }
  }

  async until(what: string, holds: () => boolean | Promise<boolean>, pollMs = 50): Promise<void> {
    const deadline = Date.now() + limitMs;
    while (!(await holds())) {
      if (Date.now() > deadline) {
        throw new Error(`timed out waiting for ${what}`);
      }
      await setTimeout(pollMs);
    }
  }

  explorerItem(name: string): Locator {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  problem(text: RegExp): Locator {
    return this.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  }

  /** The lines in view in the active editor. */
  visibleText(): Promise<string> {
    return this.page.locator(".editor-group-container.active .lines-content .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  activeTab(name: string): Locator {
    return this.page.locator(".editor-group-container.active .tab.active", { hasText: name });
  }

  line(text: string | RegExp): Locator {
    return this.page.locator(".view-line", { hasText: text }).first();
  }

  status(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  fileText(name: string): string {
    return readFileSync(path.join(this.folder, name), "utf8");
  }

  /** The file once it holds something other than `before`. The editor empties a file before it fills it. */
  async written(name: string, before = ""): Promise<Buffer> {
    const file = path.join(this.folder, name);
    await this.until(`the saving of ${name}`, () => existsSync(file) && ![before, ""].includes(this.fileText(name)));
    return readFileSync(file);
  }

  serverReady(): Promise<void> {
    return this.status(/EXPRESS: \d+ files?/).waitFor();
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`>${title}`, title);
  }

  async moveTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
    await this.editorFocused();
  }

  async pick(query: string, label = query): Promise<void> {
    await this.page.locator(".quick-input-widget input:focus").fill(query);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  async hover(text = "·"): Promise<Locator> {
    const hover = this.page.locator(".monaco-editor .monaco-hover:not(.hidden)", { hasText: text });
    await this.run("Show or Focus Hover");
    await hover.waitFor();
    return hover;
  }

  async quickFix(title: RegExp): Promise<void> {
    // Until the bulb shows, the editor is still asking for actions, and a newer answer would close the menu.
    await this.page.locator(".lightBulbWidget, .glyph-margin-widgets [class*=lightbulb]").first().waitFor();
    await this.page.keyboard.press("Control+.");
    const action = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title }).first();
    // The menu ignores the pointer until it has moved.
    await action.hover({ force: true });
    await action.click();
  }

  async rename(name: string): Promise<void> {
    await this.page.keyboard.press("F2");
    await this.page.locator(".rename-box input:focus").fill(name);
    await this.page.keyboard.press("Enter");
  }

  /** Selects files in the Explorer, and chooses from their menu. */
  async explorerMenu([first, ...others]: [string, ...string[]], title: string): Promise<void> {
    for (const name of others.length > 0 ? [first, ...others] : []) {
      await this.explorerItem(name).click({ modifiers: ["Control"] });
    }
    await this.explorerItem(first).click({ button: "right" });
    const item = this.page.getByRole("menuitem", { name: title });
    // A menu that has just opened ignores the mouse's buttons, but not the keys.
    await item.hover();
    await this.page.keyboard.press("Enter");
  }

  /** Presses a notification's button in the list of notifications, where it stays after its toast has gone. */
  async answer(button: string): Promise<void> {
    await this.run("Notifications: Show Notifications");
    const centre = this.page.locator(".notifications-center");
    await centre.getByRole("button", { name: button }).first().click();
  }

  /** Accepts the file dialog once it proposes `proposed`, with `name` in its place. */
  async saveAs(proposed: string, name = proposed): Promise<void> {
    const input = this.page.locator(".quick-input-widget input:focus");
    await this.until(`the proposal of ${proposed}`, async () => (await input.inputValue()).endsWith(proposed));
    if (name !== proposed) {
      await input.fill((await input.inputValue()).replace(proposed, name));
    }
    await this.page.getByRole("button", { name: "OK", exact: true }).click();
  }

  editorFocused(): Promise<void> {
    return this.page.locator(".editor-group-container.active .monaco-editor.focused").first().waitFor();
  }
}
