import { randomBytes } from "node:crypto";
import { Disposable, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { reportingFailure } from "./notify";
import { language, onDidChangeLanguage } from "./words";

type PanelName = "diagram" | "review";

export function createPanel(name: PanelName, place: { viewColumn: ViewColumn; preserveFocus?: boolean }): WebviewPanel {
  return window.createWebviewPanel(`express.${name}`, "EXPRESS", place, {
    enableFindWidget: true,
    // A reader comes back to a long review where they left it.
    retainContextWhenHidden: name === "review",
  });
}

/** After a reload, hands `restore` each panel and the state that its page had kept. One that fails is closed. */
export function restorePanels(name: PanelName, restore: (panel: WebviewPanel, state: never) => unknown): Disposable {
  return window.registerWebviewPanelSerializer(`express.${name}`, {
    deserializeWebviewPanel: (panel, state: never) =>
      reportingFailure(async () => {
        try {
          await restore(panel, state);
        } catch (error) {
          panel.dispose();
          throw error;
        }
      }),
  });
}

/**
 * Gives the panel a page that runs `dist/NAME.js` and wears `media/NAME.css`, and again when the language changes.
 * `body` must hold no text from a workspace: that arrives later, in a message.
 */
export function showPage(panel: WebviewPanel, extension: Uri, name: PanelName, body: () => string): Disposable {
  panel.webview.options = {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: ["dist", "media"].map((folder) => Uri.joinPath(extension, folder)),
  };
  const resource = (file: string) => panel.webview.asWebviewUri(Uri.joinPath(extension, file)).toString();
  const load = () => {
    const nonce = randomBytes(18).toString("base64url");
    const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
    panel.webview.html = `<!DOCTYPE html>
<html lang="${language()}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" nonce="${nonce}" href="${resource("media/panel.css")}">
  <link rel="stylesheet" nonce="${nonce}" href="${resource(`media/${name}.css`)}">
</head>
<body>
  ${body()}
  <script nonce="${nonce}" src="${resource(`dist/${name}.js`)}"></script>
</body>
</html>`;
  };
  load();
  return onDidChangeLanguage(load);
}

/** Where a text can open without covering the panel. */
export function columnBeside({ viewColumn }: WebviewPanel, preferred = ViewColumn.One): ViewColumn {
  if (viewColumn !== preferred) {
    return preferred;
  }
  return viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
}

/** Tells `listener` of each file that matches `pattern` and is made, changed or deleted on disk. */
export function watchFiles(pattern: string, listener: (file: Uri) => void): Disposable {
  const files = workspace.createFileSystemWatcher(pattern);
  const events = [files.onDidCreate, files.onDidChange, files.onDidDelete];
  return Disposable.from(files, ...events.map((event) => event(listener)));
}
