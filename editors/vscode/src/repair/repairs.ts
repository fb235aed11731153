import { randomUUID } from "node:crypto";
import {
  commands,
  Disposable,
  EventEmitter,
  languages,
  TabInputText,
  TabInputTextDiff,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { activeDocument, isServed, schemaLanguage, treatAsDocument } from "../documents";
import { inform, warn } from "../notify";
import { createPanel, restorePanels } from "../panels";
import type { OcrEngine } from "../protocol";
import { isReferenceSet, pickReference } from "../scans/reference";
import type { Server } from "../server";
import { t } from "../words";
import type { Subject } from "./messages";
import { needsOcr, offerOcr } from "./ocr";
import { previewScheme, Proposal } from "./proposal";
import { outOfDate, requestRepair } from "./request";
import { Review } from "./review";

/** Shows a repair for review, and changes or writes a file only when the user then asks. */
export class Repairs implements Disposable {
  /** By the query of the preview's URI. Each is kept while its preview or its review is open. */
  private readonly proposals = new Map<string, Proposal>();
  private readonly reviews = new Map<WebviewPanel, Uri>();
  private readonly previewChanged = new EventEmitter<Uri>();

  private readonly subscriptions = Disposable.from(
    this.previewChanged,
    restorePanels("review", (panel, subject: Subject) => this.restore(panel, subject)),
    workspace.registerTextDocumentContentProvider(previewScheme, {
      onDidChange: this.previewChanged.event,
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
    const { languageId } = active;
    const source = isServed(active) ? active : await treatAsDocument(active);
    const original = source.getText();
    const proposal = await this.propose({ sources: [source.uri.toString()], id: randomUUID() }).catch(
      async (error: unknown) => {
        await languages.setTextDocumentLanguage(source, languageId);
        throw error;
      },
    );
    if (proposal) {
      // A repair holds only the EXPRESS, so it would cost a document its prose.
      proposal.replacement = languageId === schemaLanguage ? { original, repaired: proposal.repair.text } : undefined;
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
      const sources: Subject["sources"] = [first.toString(), ...others.map(String)];
      const proposal = await this.propose({ sources, whole, reference: reference?.toString(), ocr, id: randomUUID() });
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
    const choice = await inform(proposal.repair.summary, ...(proposal.replacement ? [replace, save] : [save]));
    if (!choice) {
      return;
    }
    const kept = choice === save ? await proposal.saveAs() : await proposal.replaceSource();
    if (kept) {
      await window.showTextDocument(kept, { preview: false });
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      await window.tabGroups.close(tabs.filter(({ input }) => previewIn(input)?.query === preview.query));
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** None if the user cancels. */
  private async propose(subject: Subject): Promise<Proposal | undefined> {
    const repair = await requestRepair(this.server, subject);
    if (!repair) {
      return undefined;
    }
    const proposal = new Proposal(this.server, subject, repair);
    const announce = () => {
      this.previewChanged.fire(proposal.preview);
    };
    this.proposals.set(subject.id, proposal);
    proposal.onDidRenew(announce);
    // After a reload, the preview's tab may have opened first.
    announce();
    return proposal;
  }

  /** A schema lines up with its repair in a diff. A page, with its tables and prose, does not. */
  private async show(proposal: Proposal): Promise<void> {
    const { repair, source, preview, replacement } = proposal;
    if (!replacement && repair.declarations) {
      this.review(createPanel("review", { viewColumn: ViewColumn.Active }), proposal);
      return;
    }
    const title = t("{0} ↔ repaired", proposal.sourceName());
    // As a preview, the diff could take the place of the document's own tab.
    await commands.executeCommand("vscode.diff", source, preview, title, { preview: false });
    if (repair.refusal) {
      void warn(repair.refusal);
    }
    await this.offerToKeep(preview);
  }

  private async restore(panel: WebviewPanel, subject: Subject): Promise<void> {
    const proposal = await this.propose(subject);
    if (proposal) {
      this.review(panel, proposal);
    } else {
      panel.dispose();
    }
  }

  private review(panel: WebviewPanel, proposal: Proposal): void {
    const review = new Review(panel, proposal, this.extension);
    this.reviews.set(panel, proposal.preview);
    panel.onDidDispose(() => {
      review.dispose();
      this.reviews.delete(panel);
      this.forgetIfUnseen(proposal.preview);
    });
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
