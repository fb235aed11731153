// Real VS Code (the code-server on PATH) with the packaged extension, shown in headless Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { launchBrowser } from "../browser";
import { limitMs, Workbench } from "./workbench";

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
}

export class Installation {
  private readonly scratch = mkdtempSync(path.join(tmpdir(), "express-"));
  private process: ChildProcess | undefined;
  private browser: Browser | undefined;
  private host = "";

  constructor(private readonly options: Options = {}) {}

  /** Installs the package that EXPRESS_LSP_VSIX names, and starts the editor. */
  async start(): Promise<void> {
    const vsix = process.env.EXPRESS_LSP_VSIX;
    if (!vsix) {
      throw new Error("set EXPRESS_LSP_VSIX to the .vsix to test");
    }
    const data = path.join(this.scratch, "data");
    writeJson(path.join(data, "User/settings.json"), { ...quietSettings, ...this.options.userSettings });
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: data, XDG_DATA_HOME: data };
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

  /** Opens a fresh copy of the fixtures in a new window, with `file` if one is named, and hands the window to `use`. */
  async open(file: string | undefined, use: Script, { settings = {}, files = {} }: Setup = {}): Promise<void> {
    if (!this.browser) {
      throw new Error("the editor has not started");
    }
    const folder = path.join(mkdtempSync(path.join(this.scratch, "test-")), "模式 files");
    cpSync(fixtures, folder, { recursive: true });
    writeJson(path.join(folder, ".vscode/settings.json"), settings);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), content);
    }

    const page = await this.browser.newPage({ viewport: { width: 1400, height: 900 }, ...this.options.display });
    page.setDefaultTimeout(limitMs);
    const payload = JSON.stringify(
      file ? [["openFile", `vscode-remote://${this.host}${path.join(folder, file)}`]] : [],
    );
    try {
      await page.goto(
        `http://${this.host}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`,
      );
      const workbench = new Workbench(page, folder);
      await workbench.started(file);
      await use(workbench);
    } catch (error) {
      console.error(`The window showed:\n${await page.locator("body").innerText()}`);
      throw error;
    } finally {
      await page.close();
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
}

function writeJson(file: string, value: object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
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
