// Finds the server's executable and tries it. Free of the VS Code API, so that it can be unit-tested.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

const name = "express-lsp";
const probeTimeoutMs = 30_000;

export interface Places {
  extension: string;
  home: string;
  /** Left out while the workspace is untrusted, so that no relative path can lead into it. */
  trustedWorkspace?: string;
}

/** The command to run: the configured one, else the bundled server, else the one on PATH. */
export function locate(configured: string, places: Places): string {
  const setting = configured.trim();
  if (/^~[\\/]/.test(setting)) {
    return path.join(places.home, setting.slice(2));
  }
  if (path.isAbsolute(setting) || /^[^\\/]+$/.test(setting)) {
    return setting;
  }
  if (setting && places.trustedWorkspace) {
    return path.resolve(places.trustedWorkspace, setting);
  }
  const bundled = path.join(places.extension, "server", process.platform === "win32" ? `${name}.exe` : name);
  return existsSync(bundled) ? bundled : name;
}

export type Fault = { kind: "missing" | "not-executable" | "other-program" } | { kind: "failed"; detail: string };

/** Why `command` cannot serve, if it cannot. A dropped connection would not tell the cause. */
export function probe(command: string, cwd: string): Promise<Fault | undefined> {
  return new Promise((resolve) => {
    execFile(command, ["--version"], { cwd, timeout: probeTimeoutMs }, (error, stdout, stderr) => {
      if (!error) {
        resolve(stdout.startsWith(name) ? undefined : { kind: "other-program" });
      } else if (error.code === "ENOENT") {
        resolve({ kind: "missing" });
      } else if (error.code === "EACCES") {
        resolve({ kind: "not-executable" });
      } else {
        resolve({ kind: "failed", detail: stderr.trim() || error.message.trim() });
      }
    });
  });
}
