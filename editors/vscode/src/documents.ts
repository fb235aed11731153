import { languages, type TextDocument, Uri, window, workspace } from "vscode";
import { t } from "./words";

export const schemaLanguage = "express";
export const documentLanguage = "express-document";
export const schemaFiles = "**/*.[eE][xX][pP]";

/** The buffers that the server sees. Old revisions and previews would only duplicate their schemas. */
export const documentSelector = [
  ...[schemaLanguage, documentLanguage, "express-data"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  ),
  // Another extension may have given an exchange file its own language.
  { scheme: "file", pattern: "**/*.{ifc,IFC,stp,STP,step,STEP,p21}" },
];

export function isServed(document: TextDocument): boolean {
  return languages.match(documentSelector, document) > 0;
}

/** The text in the active editor; throws a message for the user if the server could not be given it. */
export function activeDocument(): TextDocument {
  const document = window.activeTextEditor?.document;
  if (!document || !documentSelector.some(({ scheme }) => scheme === document.uri.scheme)) {
    throw new Error(t("Open a schema, or a text file that contains EXPRESS, first."));
  }
  return document;
}

export function treatAsDocument(document: TextDocument): Thenable<TextDocument> {
  return languages.setTextDocumentLanguage(document, documentLanguage);
}

/** Where a file dialog starts: the folder that holds `uri`, or the workspace's own if that lies outside it. */
export function folderOf(uri: Uri): Uri | undefined {
  const parent = uri.scheme === "file" ? Uri.joinPath(uri, "..") : undefined;
  if (parent && workspace.getWorkspaceFolder(parent)) {
    return parent;
  }
  return (workspace.getWorkspaceFolder(uri) ?? workspace.workspaceFolders?.[0])?.uri ?? parent;
}
