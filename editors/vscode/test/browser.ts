// The headless Chromium of the tests.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Browser, chromium } from "playwright-core";

// No name resolves, so that nothing outside this machine can be reached or waited for.
const browserFlags = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findBrowser(), args: browserFlags });
}

function findBrowser(): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const browser = ["chromium", "google-chrome"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => existsSync(file));
  if (!browser) {
    throw new Error("neither chromium nor google-chrome is on PATH");
  }
  return browser;
}
