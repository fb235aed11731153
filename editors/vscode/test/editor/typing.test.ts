import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { vscode } from "./vscode";
import type { Workbench } from "./workbench";

const begun =
  "SCHEMA a;\n\nENTITY wheel;\nEND_ENTITY;\n\nENTITY cart;\n  width : REAL;\n  \nEND_ENTITY;\n\nEND_SCHEMA;\n";
const files = { "a.exp": begun };

/** The server's own tests type all of `layout.txt`. These lines show that the editor's rules and the server's agree. */
const sample = `TYPE a = SELECT
  (b,
   c);
END_TYPE;

RULE d FOR (b);
  IF e THEN
    SKIP;
  ELSE
    ;
  END_IF;
WHERE
  ODD(
    1
  );
END_RULE;
`;

/** Long enough for the editor to have asked for completions, as it does when a person types. */
const keyMs = 150;

async function saved(window: Workbench, name: string): Promise<string> {
  const before = window.fileText(name);
  await window.page.keyboard.press("Control+s");
  return (await window.written(name, before)).toString();
}

/** How far the new line after `lines[index]` is indented, before anything is typed on it. */
function indentAfter(lines: string[], index: number): number {
  const [line = "", next = ""] = lines.slice(index);
  if (next === "") {
    return 0;
  }
  // A word such as WHERE moves its line out only once it is typed, unless it follows a type's head.
  const movesOut = /^\s*(END|WHERE|ELSE|\))/.test(next);
  const endsTypeHead = line.endsWith("c);");
  return next.search(/\S/) + (movesOut && !endsTypeHead ? 2 : 0);
}

describe("typing", () => {
  it("starts a new line at Enter after a keyword, though a completion is on offer", () =>
    vscode.open(
      "a.exp",
      async (window) => {
        await window.serverReady();
        await window.moveTo(8, 4);
        await window.page.keyboard.type("HER");
        await window.suggestions.getByText("WHERE").first().waitFor();
        await window.page.keyboard.type("E\nw", { delay: keyMs });
        await window.until("the rule's line", async () => (await window.visibleText()).includes("\nWHERE\n  w\n"));
      },
      // The W is there already. One letter gets no list, and the editor does not ask again for keys that outrun that answer.
      { files: { "a.exp": begun.replace("  \nEND_ENTITY", "  W\nEND_ENTITY") } },
    ));

  it("moves the line out when a completion ends the block", () =>
    vscode.open(
      "a.exp",
      async (window) => {
        await window.serverReady();
        await window.moveTo(4, 3);
        await window.page.keyboard.type("END_E", { delay: keyMs });
        await window.suggestions.getByText("END_ENTITY").first().waitFor();
        await window.page.keyboard.press("Tab");
        await window.until("the end", async () => (await window.visibleText()).includes("REAL;\nEND_ENTITY;\n"));
      },
      { files: { "a.exp": "SCHEMA a;\nENTITY cart;\n  width : REAL;\n  \nEND_SCHEMA;\n" } },
    ));

  it("offers nothing for a new name or label, and types after them", () =>
    vscode.open(
      "a.exp",
      async (window) => {
        await window.serverReady();
        for (const [line, lead, name, rest, offer] of [
          [8, "", "whe", " : whe", "wheel"],
          [8, "el;\nWHERE\n", "wid", " : wid", "width"],
        ] as const) {
          await window.moveTo(line, lead ? 12 : 3);
          await window.page.keyboard.type(lead, { delay: keyMs });
          await window.page.keyboard.type(name, { delay: keyMs });
          await window.page.keyboard.press("Control+Space");
          await window.suggestions.getByText("No suggestions.").waitFor();
          await window.page.keyboard.press("Escape");
          await window.page.keyboard.type(rest, { delay: keyMs });
          await window.suggestions.getByText(offer).first().waitFor();
          await window.page.keyboard.press("Escape");
        }
      },
      { files },
    ));

  it("indents as fmt does", () =>
    vscode.open(
      "new.exp",
      async (window) => {
        await window.serverReady();
        await window.status("Spaces: 2").waitFor();
        const lines = sample.split("\n");
        for (const [index, line] of lines.slice(0, -1).entries()) {
          await window.page.keyboard.type(`${line.trim()}\n`);
          // The next key would cancel the correction, which comes a moment after Enter.
          const column = indentAfter(lines, index) + 1;
          await window.status(new RegExp(`Ln ${index + 2}, Col ${column}\\b`)).waitFor();
          await window.until(`the indentation of "${line}"`, async () => {
            return (await window.visibleText()).split("\n").at(-2) === line;
          });
        }
        assert.equal(await saved(window, "new.exp"), sample);
      },
      {
        files: { "new.exp": "" },
        settings: {
          "editor.autoClosingBrackets": "never",
          "editor.autoClosingComments": "never",
          "editor.autoClosingQuotes": "never",
        },
      },
    ));

  // The editor applies a thousand edits or more in another way.
  for (const [others, size] of [
    [0, "a few edits"],
    [400, "thousands of edits"],
  ] as const) {
    const entities = Array.from({ length: others }, (_, number) => `entity c${number};x:real;end_entity;\n`);
    const untidy = `schema a; entity b;\n\n\n      width:REAL; end_entity;\n${entities.join("")}end_schema;`;
    it(`keeps the cursor on its word through Format Document, with ${size}`, () =>
      vscode.open(
        "a.exp",
        async (window) => {
          await window.serverReady();
          await window.moveTo(4, 9);
          await window.run("Format Document");
          await window.status("Ln 4, Col 5").waitFor();
          await window.page.keyboard.insertText("_");
          assert.match(await saved(window, "a.exp"), /\nENTITY b;\n {2}wi_dth : REAL;\n[^]*\nEND_SCHEMA;\n$/);
        },
        { files: { "a.exp": untidy } },
      ));
  }
});
