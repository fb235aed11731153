import { commands, type Disposable, type ExtensionContext, Uri } from "vscode";
import type { Location, Position } from "vscode-languageclient/node";
import { offerSchema } from "./data/schemas";
import { Validations } from "./data/validation";
import { DiagramPanel } from "./diagram/panel";
import { activeDocument } from "./documents";
import { reportingFailure } from "./notify";
import type { SchemaOffer } from "./protocol";
import { Repairs } from "./repair/repairs";
import { DocumentOffers } from "./scans/offers";
import { pickReference } from "./scans/reference";
import { Server } from "./server";
import { showStatus } from "./status";

let activeServer: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = new Server(context.extensionPath);
  const offers = new DocumentOffers(server, context.workspaceState);
  const repairs = new Repairs(server, context.extensionUri);
  const diagram = new DiagramPanel(server, context.extensionUri);
  const validations = new Validations(server);
  context.subscriptions.push(
    server,
    offers,
    repairs,
    diagram,
    validations,
    showStatus(server),
    command("express.restartServer", () => server.restart()),
    command("express.treatAsDocument", () => offers.accept(activeDocument())),
    command("express.pickReference", (uri?: Uri | string) =>
      pickReference(server, typeof uri === "string" ? Uri.parse(uri) : (uri ?? activeDocument().uri)),
    ),
    command("express.repairDocument", () => repairs.repairActive()),
    command("express.repairFiles", (...args: unknown[]) => repairs.repairFiles(chosenFiles(args), { whole: false })),
    command("express.repairWhole", (...args: unknown[]) => repairs.repairFiles(chosenFiles(args), { whole: true })),
    command("express.keepRepair", () => repairs.offerToKeep()),
    command("express.validateFiles", (...args: unknown[]) => validations.run(chosenFiles(args))),
    command("express.offerSchema", (offer: SchemaOffer) => offerSchema(server, offer)),
    command("express.showDiagram", () => diagram.showAtCursor()),
    command("express.showLocations", async (uri: string, position: Position, locations: Location[]) => {
      const convert = (await server.running()).protocol2CodeConverter;
      const places = locations.map((location) => convert.asLocation(location));
      const origin = [convert.asUri(uri), convert.asPosition(position)];
      await commands.executeCommand("editor.action.showReferences", ...origin, places);
    }),
  );
  activeServer = server;
  void reportingFailure(() => server.startIfNeeded());
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

/** Registers a command whose failure is a plain notification, in place of the editor's modal dialog. */
function command(id: string, run: (...args: never[]) => Thenable<unknown>): Disposable {
  return commands.registerCommand(id, (...args: never[]) => reportingFailure(() => run(...args)));
}

/** The Explorer passes the file that was clicked and then all that are selected; the palette, nothing. */
function chosenFiles([clicked, selected]: unknown[]): Uri[] {
  const files: unknown[] = Array.isArray(selected) && selected.length > 0 ? selected : [clicked];
  return files.filter((file) => file instanceof Uri);
}
