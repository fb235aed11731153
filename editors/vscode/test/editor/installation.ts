// Real VS Code (the code-server on PATH) with the packaged extension, shown in headless Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchBrowser } from "../browser";
import { limitMs, tidyingUp, Workbench, writeJson } from "./workbench";

const fixtures = path.resolve(__dirname, "../../../fixtures");

const quietSettings = {
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "workbench.reduceMotion": "on",
  "workbench.startupEditor": "none",
};

type Script = (workbench: Workbench) => Promise<void>;

interface Options {
  /** Whether workspaces start untrusted. */
  restricted?: boolean;
  userSettings?: object;
  display?: BrowserContextOptions;
}

interface Setup {
  settings?: object;
  /** Added to the fixtures, by name. */
  files?: Record<string, string | Uint8Array>;
  /** Whether the case needs a window that has only just started. */
  isFresh?: boolean;
}

/** A window takes many seconds to open, so cases share one. Each gets a new folder in its workspace. */
export class Installation {
  private readonly scratch = mkdtempSync(path.join(tmpdir(), "express-"));
  private process: ChildProcess | undefined;
  private browser: Browser | undefined;
  private host = "";
  private window: { page: Page; root: string } | undefined;
  private cases = 0;

  constructor(private readonly options: Options = {}) {}

  /** Installs the package that EXPRESS_LSP_VSIX names, and starts the editor. */
  async start(): Promise<void> {
    const vsix = process.env.EXPRESS_LSP_VSIX;
    if (!vsix) {
      throw new Error("set EXPRESS_LSP_VSIX to the .vsix to test");
    }
    const data = path.join(this.scratch, "data");
    writeJson(path.join(data, "User/settings.json"), { ...quietSettings, ...this.options.userSettings });
    writeJson(path.join(data, "User/keybindings.json"), [tidyingUp]);
    const homes = { XDG_CACHE_HOME: data, XDG_CONFIG_HOME: data, XDG_DATA_HOME: data };
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", ...homes };
    const folders = ["--user-data-dir", data, "--extensions-dir", path.join(data, "extensions")];
    execFileSync("code-server", [...folders, "--install-extension", vsix], { env });

    const disabled = ["telemetry", "update-check", "proxy", ...(this.options.restricted ? [] : ["workspace-trust"])];
    const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", ...disabled.map((name) => `--disable-${name}`)];
    const editor = spawn("code-server", [...folders, ...flags], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.process = editor;
    this.host = await announcedHost(editor.stdout);
    this.browser = await launchBrowser();
  }

  /** Makes a copy of the fixtures the workspace's only folder, opens `file` if one is named, and runs `use`. */
  async open(file: string | undefined, use: Script, { settings = {}, files = {}, isFresh }: Setup = {}): Promise<void> {
    if (isFresh) {
      await this.closeWindow();
    }
    const isNew = !this.window;
    const { page, root } = (this.window ??= await this.newWindow());
    const workbench = new Workbench(page, path.join(root, `${++this.cases} 模式 files`));
    try {
      this.fill(workbench.folder, files);
      if (isNew) {
        writeJson(workbench.settingsFile, settings);
        await page.goto(`http://${this.host}/?folder=${encodeURIComponent(root)}`);
        await workbench.started();
      } else {
        await workbench.configure(settings);
      }
      await (file ? workbench.openFile(file) : workbench.showFolder());
      await use(workbench);
      await workbench.tidyUp();
    } catch (error) {
      console.error(`The window showed:\n${await page.locator("body").innerText()}`);
      // What a failed case leaves behind must not fail the next.
      await this.closeWindow();
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.process?.pid !== undefined && this.process.exitCode === null) {
      const exited = once(this.process, "exit");
      // The whole process group: extension hosts outlive their windows.
      process.kill(-this.process.pid, "SIGKILL");
      await exited;
    }
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  private async newWindow(): Promise<{ page: Page; root: string }> {
    if (!this.browser) {
      throw new Error("the editor has not started");
    }
    const page = await this.browser.newPage({ viewport: { width: 1400, height: 900 }, ...this.options.display });
    page.setDefaultTimeout(limitMs);
    return { page, root: mkdtempSync(path.join(this.scratch, "工作 space-")) };
  }

  private async closeWindow(): Promise<void> {
    await this.window?.page.close();
    this.window = undefined;
  }

  /** Folders come and go in one step, so that the server never loads a part of one. */
  private fill(folder: string, files: NonNullable<Setup["files"]>): void {
    const [root, draft] = [path.dirname(folder), path.join(this.scratch, "draft")];
    cpSync(fixtures, draft, { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(draft, name)), { recursive: true });
      writeFileSync(path.join(draft, name), content);
    }
    for (const name of readdirSync(root).filter((name) => name !== ".vscode")) {
      renameSync(path.join(root, name), path.join(this.scratch, `before ${this.cases} ${name}`));
    }
    renameSync(draft, folder);
  }
}

function announcedHost(log: NodeJS.ReadableStream): Promise<string> {
  return new Promise((resolve, reject) => {
    const fail = () => {
      reject(new Error("code-server did not start listening"));
    };
    setTimeout(fail, limitMs).unref();
    createInterface(log)
      .on("close", fail)
      .on("line", (line) => {
        const host = /listening on http:\/\/([\d.:]+)/.exec(line)?.[1];
        if (host) {
          resolve(host);
        }
      });
  });
}
