import { Disposable, l10n, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { isServed } from "./documents";
import type { Server, ServerStatus } from "./server";

/** Shows the server's state in the status bar while an EXPRESS editor is active. */
export function showStatus(server: Server): Disposable {
  const item = window.createStatusBarItem("express.status", StatusBarAlignment.Left);
  item.name = "EXPRESS";
  item.command = "express.restartServer";

  const followEditor = () => {
    const document = window.activeTextEditor?.document;
    if (document && isServed(document)) {
      item.show();
    } else {
      item.hide();
    }
  };

  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(followEditor),
    // A change of language reopens the document.
    workspace.onDidOpenTextDocument(followEditor),
    server.onDidChangeStatus((status) => {
      const [icon, summary] = describe(status);
      item.text = `$(${icon}) EXPRESS: ${summary}`;
      item.tooltip = l10n.t("Click to restart the EXPRESS server");
      item.backgroundColor = status.state === "stopped" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
      followEditor();
    }),
  );
}

function describe(status: ServerStatus): [icon: string, summary: string] {
  switch (status.state) {
    case "starting":
    case "loading":
      return ["sync~spin", l10n.t("loading")];
    case "ready":
      return ["check", status.files === 1 ? l10n.t("1 file") : l10n.t("{0} files", status.files)];
    case "stopped":
      return ["error", l10n.t("stopped")];
  }
}
