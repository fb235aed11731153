import { type QuickPickItem, type Uri, window, workspace } from "vscode";
import { folderOf, schemaFiles } from "../documents";
import { referenceRequest, type ReferenceSetting, setReferenceRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";

const mostSchemasListed = 2000;
const confirmationMs = 8000;

export async function isReferenceSet(server: Server, document: Uri): Promise<boolean> {
  return (await settingFor(server, document)).reference !== null;
}

/** Asks for the schema that `document` prints, and enters it in the express.toml that applies there. */
export async function pickReference(server: Server, document: Uri): Promise<Uri | undefined> {
  if (document.scheme !== "file") {
    throw new Error(t("Save the text first: the reference is set for a folder."));
  }
  const reference = await chooseSchema(document);
  if (reference) {
    await enter(server, document, reference);
  }
  return reference;
}

async function chooseSchema(document: Uri): Promise<Uri | undefined> {
  const title = t("The published schema that the pages print");
  const schemas = await workspace.findFiles(schemaFiles, undefined, mostSchemasListed);
  const items: (QuickPickItem & { uri?: Uri })[] = schemas
    .filter((uri) => uri.toString() !== document.toString())
    .map((uri) => ({ uri, label: workspace.asRelativePath(uri) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  if (items.length > 0) {
    const browse = { label: t("Browse…"), alwaysShow: true, uri: undefined };
    const chosen = await window.showQuickPick([...items, browse], { title, ignoreFocusOut: true });
    if (chosen !== browse) {
      return chosen?.uri;
    }
  }
  return (await window.showOpenDialog({ title, defaultUri: folderOf(document), filters: { EXPRESS: ["exp"] } }))?.[0];
}

async function settingFor(server: Server, document: Uri): Promise<ReferenceSetting> {
  const client = await server.running();
  return client.sendRequest(referenceRequest, { textDocument: { uri: client.code2ProtocolConverter.asUri(document) } });
}

async function enter(server: Server, document: Uri, reference: Uri): Promise<void> {
  const client = await server.running();
  const config = client.protocol2CodeConverter.asUri((await settingFor(server, document)).config);
  const name = workspace.asRelativePath(config);
  if (workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === config.fsPath)) {
    throw new Error(t("Save {0} first.", name));
  }
  const address = (uri: Uri) => client.code2ProtocolConverter.asUri(uri);
  await client.sendRequest(setReferenceRequest, {
    textDocument: { uri: address(document) },
    reference: address(reference),
  });
  window.setStatusBarMessage(t("The reference is set in {0}.", name), confirmationMs);
}
