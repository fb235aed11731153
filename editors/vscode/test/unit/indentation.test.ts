import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { it } from "node:test";
import { indentationRules } from "../../language-configuration.json";

it("the editor's own rules move a line only the way that fmt does", () => {
  const { increaseIndentPattern: increase, decreaseIndentPattern: decrease } = indentationRules;
  const lines = readFileSync(path.join(__dirname, "../../../fixtures/layout.txt"), "utf8").split(/\s*\n/);
  const depth = (index: number) => lines[index]?.search(/\S/) ?? 0;
  for (const [index, line] of lines.entries()) {
    if (new RegExp(increase.pattern, increase.flags).test(line)) {
      assert.ok(depth(index + 1) > depth(index) || lines[index + 1] === "WHERE", line);
    }
    const closes = /^(END(?!_SCHEMA)|(WHERE|DERIVE|UNIQUE|ELSE)$)/.test(line.trim());
    assert.equal(new RegExp(decrease).test(line), closes, line);
  }
});
