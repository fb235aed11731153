import { Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { isServed } from "./documents";
import type { Server, ServerStatus } from "./server";
import { onDidChangeLanguage, t } from "./words";

/** Shows the server's state in the status bar unless some other text is being edited. */
export function showStatus(server: Server): Disposable {
  const item = window.createStatusBarItem("express.status", StatusBarAlignment.Left);
  item.name = "EXPRESS";
  item.command = "express.restartServer";

  const followEditor = () => {
    const document = window.activeTextEditor?.document;
    if (item.text && (!document || isServed(document))) {
      item.show();
    } else {
      item.hide();
    }
  };

  let status: ServerStatus | undefined;
  const update = () => {
    if (status) {
      const [icon, summary] = describe(status);
      item.text = `$(${icon}) EXPRESS: ${summary}`;
      item.tooltip = t("Click to restart the EXPRESS server");
      item.backgroundColor = status.state === "stopped" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
      followEditor();
    }
  };

  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(followEditor),
    // A change of language reopens the document.
    workspace.onDidOpenTextDocument(followEditor),
    onDidChangeLanguage(update),
    server.onDidChangeStatus((latest) => {
      status = latest;
      update();
    }),
  );
}

function describe(status: ServerStatus): [icon: string, summary: string] {
  switch (status.state) {
    case "starting":
    case "loading":
      return ["sync~spin", t("loading")];
    case "ready":
      return ["check", status.files === 1 ? t("1 file") : t("{0} files", status.files)];
    case "stopped":
      return ["error", t("stopped")];
  }
}
