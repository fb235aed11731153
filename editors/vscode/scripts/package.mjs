// Builds a .vsix for one platform, with the server inside.
// Usage: npm run package -- [--server EXECUTABLE [--target PLATFORM]] [--out FILE]
import { execSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";

const extension = path.resolve(import.meta.dirname, "..");
const repository = path.resolve(extension, "../..");
const hostTarget = `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;

/** npm runs scripts in the package's folder; paths on the command line are the caller's. */
function fromCaller(file) {
  return path.resolve(process.env.INIT_CWD ?? ".", file);
}

function run(command, cwd) {
  return execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity });
}

function buildServer() {
  const messages = run(
    "cargo build --release --locked --bin express-lsp --message-format json-render-diagnostics",
    repository,
  );
  return messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .findLast((message) => message.executable).executable;
}

function stageServer(server, target) {
  const folder = path.join(extension, "server");
  const staged = path.join(folder, target.startsWith("win32") ? "express-lsp.exe" : "express-lsp");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  copyFileSync(server, staged);
  chmodSync(staged, 0o755);
}

async function main() {
  const text = { type: "string" };
  const { server, target = hostTarget, out } = parseArgs({ options: { server: text, target: text, out: text } }).values;
  if (target !== hostTarget && !server) {
    throw new Error(`--target ${target} needs --server, an express-lsp built for that platform`);
  }
  stageServer(server ? fromCaller(server) : buildServer(), target);
  copyFileSync(path.join(repository, "LICENSE"), path.join(extension, "LICENSE"));
  if (!existsSync(path.join(extension, "node_modules"))) {
    run("npm ci --include=dev --ignore-scripts", extension);
  }
  run("npm run build", extension);

  const { createVSIX } = await import("@vscode/vsce");
  await createVSIX({
    cwd: extension,
    packagePath: out ? fromCaller(out) : path.join(extension, `express-lsp-${target}.vsix`),
    target,
    dependencies: false,
    allowMissingRepository: true,
  });
}

main().catch((error) => {
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = 1;
});
