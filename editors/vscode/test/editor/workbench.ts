import { readFileSync } from "node:fs";
import path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long to wait for anything: only a failing test ever waits this long. */
export const limitMs = 60_000;
/** How long to wait for the effect of a key that the editor may have dropped, before pressing it again. */
const attempt = { timeout: 8_000 };

/** One VS Code window, driven as a person would. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get diagram(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  get squiggle(): Locator {
    return this.page.locator(".squiggly-error, .squiggly-warning").first();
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

  serverReady(): Promise<void> {
    return this.status(/EXPRESS: \d+ files?/).waitFor();
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await this.persist(() => this.pick(`>${title}`, title));
  }

  async moveTo(line: number, column: number): Promise<void> {
    await this.persist(async () => {
      await this.pick(`:${line}:${column}`, `line ${line}`);
      await this.status(`Ln ${line}, Col ${column}`).waitFor(attempt);
    });
  }

  async hover(): Promise<Locator> {
    const hover = this.page.locator(".monaco-editor .monaco-hover:not(.hidden)", { hasText: "·" });
    await this.persist(async () => {
      await this.run("Show or Focus Hover");
      await hover.waitFor(attempt);
    });
    return hover;
  }

  async quickFix(title: RegExp): Promise<void> {
    const action = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title }).first();
    await this.persist(async () => {
      await this.page.keyboard.press("Control+.");
      // The menu ignores the pointer until it has moved.
      await action.hover({ ...attempt, force: true });
      await action.click(attempt);
    });
  }

  /** Presses a notification's button in the list of notifications, where it stays after its toast has gone. */
  async answer(button: string): Promise<void> {
    await this.run("Notifications: Show Notifications");
    await this.page.locator(".notifications-center").getByRole("button", { name: button }).first().click();
  }

  /** Accepts the file dialog once it proposes `name`. */
  async acceptFileName(name: string): Promise<void> {
    const input = await this.page.locator(".quick-input-widget input").elementHandle();
    await this.page.waitForFunction(([box, end]) => (box as HTMLInputElement).value.endsWith(end), [
      input,
      name,
    ] as const);
    await this.page.getByRole("button", { name: "OK", exact: true }).click();
  }

  private async pick(query: string, label: string): Promise<void> {
    await this.page.keyboard.press("F1");
    // Typed, the query would end up in the text if the editor took the focus just then.
    const enter = (input: HTMLInputElement, value: string) => {
      input.value = value;
      input.dispatchEvent(new Event("input"));
    };
    await this.page.locator(".quick-input-widget input:focus").evaluate(enter, query, attempt);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(attempt);
  }

  /** A window that is still loading drops keys, and closes a menu when it moves the focus. */
  private async persist(steps: () => Promise<void>): Promise<void> {
    const deadline = Date.now() + limitMs;
    for (;;) {
      try {
        await steps();
        return;
      } catch (error) {
        if (Date.now() > deadline) {
          throw error;
        }
        await this.page.keyboard.press("Escape");
      }
    }
  }
}
