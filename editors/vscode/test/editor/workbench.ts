import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Frame, FrameLocator, Locator, Page } from "playwright-core";

/** How long to wait for anything: only a failing test ever waits this long. */
export const limitMs = 120_000;

/** A key binding. It saves first, so that no editor asks before it closes. */
export const tidyingUp = {
  key: "f9",
  command: "runCommands",
  args: {
    commands: [
      "workbench.action.files.saveAll",
      "workbench.action.closePanel",
      "notifications.clearAll",
      "notifications.hideList",
      "workbench.action.closeAllGroups",
    ],
  },
};

export function writeJson(file: string, value: object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
}

/** One VS Code window, driven as a person would. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  get settingsFile(): string {
    return path.join(this.folder, "../.vscode/settings.json");
  }

  get squiggle(): Locator {
    return this.page.locator(".squiggly-error, .squiggly-warning, .squiggly-info").first();
  }

  get suggestions(): Locator {
    return this.page.locator(".suggest-widget.visible");
  }

  /** A window that is still starting drops keys, lacks the extension's commands, and moves the focus. */
  async started(): Promise<void> {
    const marks = ["code/didStartWorkbench", "code/didLoadExtensions"];
    await this.page.waitForFunction((names) => names.every((name) => performance.getEntriesByName(name).length), marks);
    await this.page.locator(".explorer-folders-view").getByRole("treeitem").first().waitFor();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.run("Developer: Reload Window")]);
    await this.started();
  }

  async openFile(name: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(path.join(this.folder, name), path.basename(name));
    await this.activeTab(path.basename(name)).waitFor();
    await this.editorFocused();
  }

  async showFolder(): Promise<void> {
    await this.run("Refresh Explorer");
    await this.explorerItem(path.basename(this.folder)).click();
    await this.explorerItem("house.exp").waitFor();
    // The folder would otherwise stay selected beside the files that a case selects.
    await this.page.keyboard.press("Escape");
  }

  /** Replaces the workspace's settings. The window's title shows when they have taken effect. */
  async configure(settings: object): Promise<void> {
    const title = `settings ${Buffer.from(JSON.stringify(settings)).toString("hex")}.`;
    if (readFileSync(this.settingsFile, "utf8") === JSON.stringify(settings) || (await this.page.title()) === title) {
      return;
    }
    await this.untilNoticed("the settings", async () => (await this.page.title()) === title, () => {
      writeJson(this.settingsFile, { ...settings, "window.title": title });
    });
  }

  /**
   * The editor starts watching a moment after it is asked to, and shows it only by noticing a change.
   * It holds changes back while more keep coming, so they are far apart.
   */
  async untilNoticed(what: string, isNoticed: () => Promise<boolean>, change: () => void): Promise<void> {
    let due = 0;
    await this.until(`the editor to notice ${what}`, () => {
      if (Date.now() > due) {
        change();
        due = Date.now() + 2000;
      }
      return isNoticed();
    });
  }

  async tidyUp(): Promise<void> {
    // The keys must not go to a panel's page.
    await this.page.locator(".part.statusbar").focus();
    await this.page.keyboard.press("F9");
    await this.page.locator(".editor-group-container .tab").first().waitFor({ state: "detached" });
  }

  async until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + limitMs;
    while (!(await holds())) {
      if (Date.now() > deadline) {
        throw new Error(`timed out waiting for ${what}`);
      }
      await setTimeout(50);
    }
  }

  /** Waits for text in any of several panels. */
  async panelShowing(selector: string, hasText: string): Promise<void> {
    const countIn = (frame: Frame) => frame.locator(selector, { hasText }).count();
    await this.until(`a panel with ${hasText}`, async () => {
      // A frame may go away while it is asked.
      const counts = await Promise.allSettled(this.page.frames().map(countIn));
      return counts.some((count) => count.status === "fulfilled" && count.value > 0);
    });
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

  /** A string must be the whole name, since a review's title contains that of its page. */
  activeTab(name: string | RegExp): Locator {
    return this.page.locator(".editor-group-container.active .tab.active").getByText(name, { exact: true });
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
    // The command may be listed among the recent ones, in a row that the filtered list gives to another.
    await this.pick(`>${title}`, title, { isFiltered: true });
  }

  async moveTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
    await this.editorFocused();
  }

  async pick(query: string, label = query, { isFiltered = false } = {}): Promise<void> {
    await this.page.locator(".quick-input-widget input:focus").fill(query);
    const has = isFiltered ? this.page.locator(".highlight") : undefined;
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label, has }).first().click();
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
    await this.chooseInMenu(title);
  }

  async chooseInMenu(title: string): Promise<void> {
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

  /** Accepts the file dialog once it proposes `proposed`, with `name` in its place, and agrees to its `question`. */
  async saveAs(proposed: string, name = proposed, question?: RegExp): Promise<void> {
    const input = this.page.locator(".quick-input-widget input:focus");
    await this.until(`the proposal of ${proposed}`, async () => (await input.inputValue()).endsWith(proposed));
    if (name !== proposed) {
      await input.fill((await input.inputValue()).replace(proposed, name));
    }
    const accept = this.page.getByRole("button", { name: "OK", exact: true });
    await accept.click();
    if (question) {
      await this.page.locator(".quick-input-widget", { hasText: question }).waitFor();
      await accept.click();
    }
  }

  editorFocused(): Promise<void> {
    return this.page.locator(".editor-group-container.active .monaco-editor.focused").first().waitFor();
  }
}
