import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, describe, it } from "node:test";
import { lostInDecoding, writeAtomically } from "../../src/files";

describe("files", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "express-"));
  const at = (name: string) => path.join(folder, name);
  after(() => {
    rmSync(folder, { recursive: true });
  });

  it("are written through a link, and a failure leaves no draft", { skip: process.platform === "win32" }, async () => {
    writeFileSync(at("real"), "old");
    symlinkSync(at("real"), at("link"));
    mkdirSync(at("folder"));
    await writeAtomically(at("link"), "new");
    await assert.rejects(writeAtomically(at("folder"), "new"));
    assert.equal(readFileSync(at("real"), "utf8"), "new");
    assert.deepEqual(readdirSync(folder).sort(), ["folder", "link", "real"]);
  });

  it("have lost characters only if the replacement character is not their own", () => {
    const [gbk, own] = [Buffer.from([0xb7, 0xa7]), Buffer.from("a\ufffd")];
    assert.ok(lostInDecoding(gbk.toString(), gbk));
    assert.ok(!lostInDecoding(own.toString(), own));
  });
});
