import { l10n, languages, type TextDocument, window } from "vscode";

export const schemaLanguage = "express";
const documentLanguage = "express-document";

/** The buffers that the server sees. Old revisions and previews would only duplicate their schemas. */
export const documentSelector = [schemaLanguage, documentLanguage].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export function isServed(document: TextDocument): boolean {
  return languages.match(documentSelector, document) > 0;
}

/** The text in the active editor; throws a message for the user if the server could not be given it. */
export function activeDocument(): TextDocument {
  const document = window.activeTextEditor?.document;
  if (!document || !documentSelector.some(({ scheme }) => scheme === document.uri.scheme)) {
    throw new Error(l10n.t("Open a schema, or a text file that contains EXPRESS, first."));
  }
  return document;
}

export function treatAsDocument(document: TextDocument): Thenable<TextDocument> {
  return languages.setTextDocumentLanguage(document, documentLanguage);
}
