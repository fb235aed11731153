import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { differences } from "../../src/repair/differences";

describe("a print and its reading", () => {
  it("differ in words, not in layout, and lose no text", () => {
    const texts = ["ENTTTY a ; b ; REAL;𠀀", "ENTITY a;\n  b : REAL;"] as const;
    const sides = differences(...texts);
    const marked = sides.map((side) => side.filter(({ differs }) => differs).map(({ text }) => text));
    assert.deepEqual(marked, [
      ["ENTTTY", ";", "𠀀"],
      ["ENTITY", ":"],
    ]);
    assert.deepEqual(
      sides.map((side) => side.map(({ text }) => text).join("")),
      texts,
    );
  });

  it("are not sought in the remarks that keep the print", () => {
    const sides = differences("a b c d", "d (* beside the code: a b c *)");
    const marked = sides.map((side) => side.filter(({ differs }) => differs).map(({ text }) => text));
    assert.deepEqual(marked, [["a", "b", "c"], []]);
  });
});
