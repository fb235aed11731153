import { commands, type Disposable, type ExtensionContext, window } from "vscode";
import { DiagramPanel } from "./diagram/panel";
import { activeDocument, treatAsDocument } from "./documents";
import { messageOf, withoutLinks } from "./messages";
import { Repairs } from "./repair";
import { Server } from "./server";
import { showStatus } from "./status";

let activeServer: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = new Server(context.extensionPath);
  const repairs = new Repairs(server);
  const diagram = new DiagramPanel(server, context.extensionUri);
  context.subscriptions.push(
    server,
    repairs,
    diagram,
    showStatus(server),
    command("express.restartServer", () => server.restart()),
    command("express.treatAsDocument", () => treatAsDocument(activeDocument())),
    command("express.repairDocument", () => repairs.propose()),
    command("express.keepRepair", () => repairs.offerToKeep()),
    command("express.showDiagram", () => diagram.showAtCursor()),
  );
  activeServer = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

/** Registers a command whose failure is a plain notification, in place of the editor's modal dialog. */
function command(id: string, run: () => Thenable<unknown>): Disposable {
  return commands.registerCommand(id, async () => {
    try {
      await run();
    } catch (error) {
      void window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  });
}
