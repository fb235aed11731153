import { randomBytes } from "node:crypto";
import { env, l10n, Uri, type Webview } from "vscode";

const depths = [1, 2, 3];

/** The panel's frame. It holds no text from a schema: the drawing arrives later, in a message. */
export function pageHtml(webview: Webview, extension: Uri): string {
  const nonce = randomBytes(18).toString("base64url");
  const resource = (file: string) => webview.asWebviewUri(Uri.joinPath(extension, file)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="${env.language}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" nonce="${nonce}" href="${resource("media/diagram.css")}">
</head>
<body>
  <header>
    <label>${l10n.t("Depth")}
      <select id="depth">${depths.map((depth) => `<option>${depth}</option>`).join("")}</select>
    </label>
    <button id="zoom-out" aria-label="${l10n.t("Zoom out")}">−</button>
    <button id="zoom-in" aria-label="${l10n.t("Zoom in")}">+</button>
    <button id="fit">${l10n.t("Fit")}</button>
    <span id="notice" role="status"></span>
  </header>
  <main id="canvas"></main>
  <script nonce="${nonce}" src="${resource("dist/webview.js")}"></script>
</body>
</html>`;
}
