import { randomUUID } from "node:crypto";
import path from "node:path";
import {
  commands,
  Disposable,
  ProgressLocation,
  TabInputText,
  TabInputTextDiff,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { WorkDoneProgress } from "vscode-languageclient/node";
import { activeDocument, isServed, schemaLanguage, treatAsDocument } from "../documents";
import { inform } from "../notify";
import { type OcrEngine, repairRequest } from "../protocol";
import { isReferenceSet, pickReference } from "../scans/reference";
import type { Server } from "../server";
import { t } from "../words";
import { needsOcr, offerOcr } from "./ocr";
import { outOfDate, previewScheme, type Proposal, replaceSource, saveAs, sourceName } from "./proposal";
import { showReview } from "./review";

/** Shows a repair for review, and changes or writes a file only when the user then asks. */
export class Repairs implements Disposable {
  /** By the query of the preview's URI. Each is kept while its preview or its review is open. */
  private readonly proposals = new Map<string, Proposal>();
  private readonly reviews = new Map<WebviewPanel, Uri>();
  private count = 0;

  private readonly subscriptions = Disposable.from(
    workspace.registerTextDocumentContentProvider(previewScheme, {
      provideTextDocumentContent: (preview) => this.proposals.get(preview.query)?.repair.text,
    }),
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (isClosed && uri.scheme === previewScheme) {
        this.forgetIfUnseen(uri);
      }
    }),
  );

  constructor(
    private readonly server: Server,
    private readonly extension: Uri,
  ) {}

  async repairActive(): Promise<void> {
    const active = activeDocument();
    const source = isServed(active) ? active : await treatAsDocument(active);
    // A repair holds only the EXPRESS, so it would cost a document its prose.
    const original = source.languageId === schemaLanguage ? source.getText() : undefined;
    const proposal = await this.propose([source.uri], {});
    if (proposal) {
      proposal.original = original;
      await this.show(proposal);
    }
  }

  /** Reads files and folders as one document, in the order of their names. */
  async repairFiles(chosen: Uri[], { whole }: { whole: boolean }): Promise<void> {
    const files = chosen.length > 0 ? chosen : await choosePages();
    const [first, ...others] = [...files].sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
    if (!first) {
      return;
    }
    const needsReference = whole && !(await isReferenceSet(this.server, first));
    const reference = needsReference ? await pickReference(this.server, first) : undefined;
    if (needsReference && !reference) {
      return;
    }
    const review = async (ocr?: OcrEngine) => {
      const proposal = await this.propose([first, ...others], { whole, reference, ocr });
      if (proposal) {
        await this.show(proposal);
      }
      return proposal?.repair;
    };
    const hasPictures = await review().then(
      (repair) => repair?.needsOcr,
      (error: unknown) => {
        if (!needsOcr(error)) {
          throw error;
        }
        return true;
      },
    );
    const engine = hasPictures ? await offerOcr() : undefined;
    if (engine) {
      await review(engine);
    }
  }

  async offerToKeep(preview = this.activePreview()): Promise<void> {
    const proposal = preview && this.proposals.get(preview.query);
    if (!proposal) {
      throw outOfDate();
    }
    const [save, replace] = [t("Save As…"), t("Replace the Text")];
    const choice = await inform(
      proposal.repair.summary,
      ...(proposal.original === undefined ? [save] : [replace, save]),
    );
    if (!choice) {
      return;
    }
    const kept = choice === save ? await saveAs(proposal) : await replaceSource(proposal);
    if (kept) {
      await window.showTextDocument(kept, { preview: false });
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      await window.tabGroups.close(tabs.filter(({ input }) => previewIn(input)?.query === preview.query));
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
    for (const review of this.reviews.keys()) {
      review.dispose();
    }
  }

  /** None if the user cancels. */
  private async propose(
    sources: Proposal["sources"],
    { whole, reference, ocr }: { whole?: boolean; reference?: Uri; ocr?: OcrEngine },
  ): Promise<Proposal | undefined> {
    const client = await this.server.running();
    const address = (uri: Uri) => client.code2ProtocolConverter.asUri(uri);
    const [first, ...others] = sources;
    const params = {
      textDocument: { uri: address(first) },
      others: others.map(address),
      reference: reference && address(reference),
      whole,
      ocr,
      workDoneToken: randomUUID(),
    };
    const progress = { location: ProgressLocation.Notification, title: t("Repairing…"), cancellable: true };
    const repair = await window.withProgress(progress, async (shown, token) => {
      const counting = client.onProgress(WorkDoneProgress.type, params.workDoneToken, ({ message }) => {
        shown.report({ message: message && t("OCR, picture {0}", message) });
      });
      const [answer] = await Promise.allSettled([client.sendRequest(repairRequest, params, token)]);
      counting.dispose();
      if (token.isCancellationRequested) {
        return undefined;
      }
      if (answer.status === "rejected") {
        throw answer.reason;
      }
      return answer.value;
    });
    if (!repair) {
      return undefined;
    }
    const name = `/${path.posix.parse(first.path).name}.${whole ? "whole" : "repaired"}.exp`;
    const preview = Uri.from({ scheme: previewScheme, path: name, query: String(++this.count) });
    const proposal = { repair, sources, reference, preview };
    this.proposals.set(preview.query, proposal);
    return proposal;
  }

  /** A schema lines up with its repair in a diff. A page, with its tables and prose, does not. */
  private async show(proposal: Proposal): Promise<void> {
    const { repair, sources, preview, original } = proposal;
    if (original === undefined && repair.declarations) {
      const review = showReview(this.extension, proposal);
      this.reviews.set(review, preview);
      review.onDidDispose(() => {
        this.reviews.delete(review);
        this.forgetIfUnseen(preview);
      });
      return;
    }
    const title = t("{0} ↔ repaired", sourceName(proposal));
    // As a preview, the diff could take the place of the document's own tab.
    await commands.executeCommand("vscode.diff", sources[0], preview, title, { preview: false });
    await this.offerToKeep(preview);
  }

  private activePreview(): Uri | undefined {
    const review = [...this.reviews].find(([panel]) => panel.active);
    return review?.[1] ?? previewIn(window.tabGroups.activeTabGroup.activeTab?.input);
  }

  private forgetIfUnseen({ query }: Uri): void {
    const previews = workspace.textDocuments.filter(({ uri, isClosed }) => !isClosed && uri.scheme === previewScheme);
    if (![...this.reviews.values(), ...previews.map(({ uri }) => uri)].some((uri) => uri.query === query)) {
      this.proposals.delete(query);
    }
  }
}

function previewIn(tab: unknown): Uri | undefined {
  const text = tab instanceof TabInputText ? tab.uri : undefined;
  const uri = tab instanceof TabInputTextDiff ? tab.modified : text;
  return uri?.scheme === previewScheme ? uri : undefined;
}

async function choosePages(): Promise<Uri[]> {
  const documents = ["pdf", "docx", "txt", "md", "adoc", "html", "htm", "hocr", "json", "exp"];
  const filters = { [t("Pages")]: [...documents, "jpg", "jpeg", "png", "tif", "tiff"] };
  return (await window.showOpenDialog({ title: t("The pages to repair"), canSelectMany: true, filters })) ?? [];
}
