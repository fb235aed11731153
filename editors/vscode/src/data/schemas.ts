import { ProgressLocation, window } from "vscode";
import { folderOf } from "../documents";
import { inform } from "../notify";
import { addSchemaRequest, type SchemaOffer } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";

const confirmationMs = 8000;

/** Offers to download the schema that an exchange file lacks, or to take it from a file. */
export async function offerSchema(server: Server, offer: SchemaOffer): Promise<void> {
  const pick = t("Pick a File…");
  const downloads = offer.download === null ? [] : [t("Download {0}", offer.download)];
  const choice = await inform(offer.message, ...downloads, pick);
  if (choice === undefined) {
    return;
  }
  const client = await server.running();
  let file: string | undefined;
  if (choice === pick) {
    const [chosen] =
      (await window.showOpenDialog({
        title: t("The file of the schema {0}", offer.name),
        defaultUri: folderOf(client.protocol2CodeConverter.asUri(offer.textDocument.uri)),
        filters: { EXPRESS: ["exp"] },
      })) ?? [];
    if (!chosen) {
      return;
    }
    file = client.code2ProtocolConverter.asUri(chosen);
  }
  const progress = { location: ProgressLocation.Window, title: t("Getting the schema {0}…", offer.name) };
  const kept = await window.withProgress(progress, () =>
    client.sendRequest(addSchemaRequest, { textDocument: offer.textDocument, file }),
  );
  if (kept === null) {
    throw new Error(t("Open the exchange file again first."));
  }
  window.setStatusBarMessage(kept, confirmationMs);
}
