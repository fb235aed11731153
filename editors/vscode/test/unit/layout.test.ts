import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { differOnlyInLayout, offsetAfterFormatting } from "../../src/layout";

describe("formatting", () => {
  it("leaves the cursor by the same character", () => {
    for (const [old, formatted] of [
      ["type a=|real;", "TYPE a = |REAL;"],
      ["type a=re|al;", "TYPE a = RE|AL;"],
      ["type a |  =real;", "TYPE a| = REAL;"],
      ["|type a;", "|TYPE a;"],
      ["type  a;\n\n|", "TYPE a;|\n"],
    ] as const) {
      const offset = offsetAfterFormatting(old.replace("|", ""), formatted.replace("|", ""), old.indexOf("|"));
      assert.equal(offset, formatted.indexOf("|"), old);
    }
  });

  it("is told from another edit", () => {
    assert.ok(differOnlyInLayout("type a=b;", "TYPE a = b;\n"));
    assert.ok(!differOnlyInLayout("type a=b;", "TYPE a = c;\n"));
  });
});
