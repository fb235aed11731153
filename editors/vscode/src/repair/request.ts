import { randomUUID } from "node:crypto";
import { type CancellationToken, CancellationTokenSource, ProgressLocation, Uri, window, workspace } from "vscode";
import { WorkDoneProgress } from "vscode-languageclient/node";
import { type Repair, repairRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";
import type { Subject } from "./messages";

export function outOfDate(): Error {
  return new Error(t("This repair is out of date. Repair the document again."));
}

/**
 * None if it is cancelled, by the user or through `superseded`. A repair that has that token follows an edit,
 * and so shows its progress only in the status bar, unless it needs OCR.
 */
export async function requestRepair(
  server: Server,
  { sources: [uri, ...others], reference, whole, ocr }: Subject,
  superseded?: CancellationToken,
): Promise<Repair | undefined> {
  const client = await server.running();
  if (Uri.parse(uri).scheme === "untitled") {
    // After a reload, the server has not seen the text until its tab is shown.
    await workspace.openTextDocument(Uri.parse(uri));
  }
  const params = { textDocument: { uri }, others, reference, whole, ocr, workDoneToken: randomUUID() };
  const location = superseded && !ocr ? ProgressLocation.Window : ProgressLocation.Notification;
  return window.withProgress({ location, title: t("Repairing…"), cancellable: true }, async (shown, byUser) => {
    const cancellation = new CancellationTokenSource();
    for (const token of [byUser, superseded]) {
      token?.onCancellationRequested(() => {
        cancellation.cancel();
      });
    }
    const counting = client.onProgress(WorkDoneProgress.type, params.workDoneToken, ({ message }) => {
      shown.report({ message: message && t("OCR, picture {0}", message) });
    });
    const [answer] = await Promise.allSettled([client.sendRequest(repairRequest, params, cancellation.token)]);
    counting.dispose();
    if (cancellation.token.isCancellationRequested) {
      return undefined;
    }
    if (answer.status === "rejected") {
      throw answer.reason;
    }
    if (!answer.value) {
      throw outOfDate();
    }
    return answer.value;
  });
}
