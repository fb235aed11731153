import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { placeAfter } from "../../src/diagram/places";

const at = (line: number, character: number) => ({ line, character });

describe("the place of a name", () => {
  const place = at(5, 10);
  for (const [what, start, end, text, expected] of [
    ["stays when the name itself is replaced", place, at(5, 14), "gadget", place],
    ["moves down with a new line above", at(1, 0), at(1, 0), "a\r\n", at(6, 10)],
    ["moves along with a longer name before it", at(5, 0), at(5, 2), "abcd", at(5, 12)],
    ["moves up when its line is joined to another", at(4, 20), at(5, 2), " ", at(4, 29)],
    ["is lost with its declaration", at(5, 0), at(8, 0), "", undefined],
  ] as const) {
    it(what, () => {
      assert.deepEqual(placeAfter(place, { range: { start, end }, text }), expected);
    });
  }
});
