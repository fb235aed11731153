// The editor joins a thousand edits or more into one, which throws the cursor to its end. It also splits
// what the server sends, so fewer edits would not help. The cursor is therefore put back afterwards.
import {
  type Disposable,
  type ProviderResult,
  Selection,
  type TextDocument,
  type TextEdit,
  TextEditorRevealType,
  window,
  workspace,
} from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { differOnlyInLayout, offsetAfterFormatting } from "./layout";

/** Waits for the edits that were last asked for, which the editor may also drop. */
let waiting: Disposable | undefined;

export const formattingInPlace: Middleware = {
  provideDocumentFormattingEdits: (document, options, token, next) =>
    keepingSelections(document, next(document, options, token)),
  provideDocumentRangeFormattingEdits: (document, range, options, token, next) =>
    keepingSelections(document, next(document, range, options, token)),
};

async function keepingSelections(document: TextDocument, answer: ProviderResult<TextEdit[]>) {
  const edits = await answer;
  const editor = window.activeTextEditor;
  waiting?.dispose();
  if (editor?.document !== document || !edits || edits.length === 0) {
    return edits;
  }
  const old = document.getText();
  const selections = editor.selections.map(
    ({ anchor, active }) => [document.offsetAt(anchor), document.offsetAt(active)] as const,
  );
  waiting = workspace.onDidChangeTextDocument(({ document: changed, contentChanges }) => {
    if (changed !== document || contentChanges.length === 0) {
      return;
    }
    waiting?.dispose();
    const text = document.getText();
    const [joined, ...others] = contentChanges;
    if (others.length === 0 && joined?.range.isSingleLine === false && differOnlyInLayout(old, text)) {
      const place = (offset: number) => document.positionAt(offsetAfterFormatting(old, text, offset));
      editor.selections = selections.map(([anchor, active]) => new Selection(place(anchor), place(active)));
      editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
    }
  });
  return edits;
}
