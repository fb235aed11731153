// Runs the tests of one folder: tsx [--test-name-pattern=…] test/run.ts FOLDER
// It lists the files itself, since the shell of Windows expands no pattern. They run in one process,
// so that they can share an editor.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe } from "node:test";

const name = process.argv[2] ?? "";
const folder = path.join(__dirname, name);
const files = readdirSync(folder).filter((file) => file.endsWith(".test.ts"));
if (files.length === 0) {
  throw new Error(`${folder} holds no tests`);
}

void describe(name, () => {
  for (const file of files.sort()) {
    createRequire(__filename)(path.join(folder, file));
  }
});
