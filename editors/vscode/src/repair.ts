import path from "node:path";
import {
  commands,
  Disposable,
  l10n,
  ProgressLocation,
  Range,
  TabInputTextDiff,
  type TextDocument,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import { activeDocument, isServed, schemaLanguage, treatAsDocument } from "./documents";
import { withoutLinks } from "./messages";
import { repairRequest } from "./protocol";
import type { Server } from "./server";

const previewScheme = "express-repair";

interface Proposal {
  source: TextDocument;
  /** The text that was repaired, to tell whether the source has been edited since. */
  original: string;
  repaired: string;
  summary: string;
}

/** Shows a repair as a diff, and changes or writes a file only when the user then asks. */
export class Repairs implements Disposable {
  /** By the query of the preview's URI. */
  private readonly proposals = new Map<string, Proposal>();
  private count = 0;

  private readonly subscriptions = Disposable.from(
    workspace.registerTextDocumentContentProvider(previewScheme, {
      provideTextDocumentContent: (preview) => this.proposals.get(preview.query)?.repaired,
    }),
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (isClosed && uri.scheme === previewScheme) {
        this.proposals.delete(uri.query);
      }
    }),
  );

  constructor(private readonly server: Server) {}

  async propose(): Promise<void> {
    const active = activeDocument();
    const source = isServed(active) ? active : await treatAsDocument(active);
    const client = await this.server.running();
    const original = source.getText();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(source);
    const { text: repaired, summary } = await window.withProgress(
      { location: ProgressLocation.Window, title: l10n.t("Repairing…") },
      () => client.sendRequest(repairRequest, { textDocument }),
    );

    const { name, base } = path.posix.parse(source.uri.path);
    const preview = Uri.from({ scheme: previewScheme, path: `/${name}.repaired.exp`, query: String(++this.count) });
    this.proposals.set(preview.query, { source, original, repaired, summary });
    // As a preview, the diff could take the place of the document's own tab.
    const title = l10n.t("{0} ↔ repaired", base);
    await commands.executeCommand("vscode.diff", source.uri, preview, title, { preview: false });
    await this.offerToKeep(preview);
  }

  async offerToKeep(preview = activePreview()): Promise<void> {
    const proposal = preview && this.proposals.get(preview.query);
    if (!proposal) {
      throw new Error(l10n.t("This repair is out of date. Repair the document again."));
    }
    const [save, replace] = [l10n.t("Save As…"), l10n.t("Replace the Text")];
    // A repair holds only the EXPRESS, so it would cost a document its prose.
    const choices = proposal.source.languageId === schemaLanguage ? [replace, save] : [save];
    const choice = await window.showInformationMessage(withoutLinks(proposal.summary), ...choices);
    if (!choice) {
      return;
    }
    const kept = choice === save ? await saveAs(proposal, preview) : await replaceSource(proposal);
    if (kept) {
      await window.showTextDocument(kept, { preview: false });
      await closeDiff(preview);
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

function activePreview(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputTextDiff && input.modified.scheme === previewScheme ? input.modified : undefined;
}

async function saveAs({ source, repaired }: Proposal, preview: Uri): Promise<Uri | undefined> {
  const folder = source.isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(source.uri, "..");
  const target = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, preview.path),
    filters: { EXPRESS: ["exp"] },
  });
  if (target) {
    await workspace.fs.writeFile(target, Buffer.from(repaired));
  }
  return target;
}

async function replaceSource({ source, original, repaired }: Proposal): Promise<Uri> {
  const document = await workspace.openTextDocument(source.uri);
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), repaired);
  if (document.getText() !== original || !(await workspace.applyEdit(edit))) {
    throw new Error(l10n.t("This repair is out of date. Repair the document again."));
  }
  return document.uri;
}

async function closeDiff(preview: Uri): Promise<void> {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.toString() === preview.toString());
  await window.tabGroups.close(tabs);
}
