import {
  CancellationTokenSource,
  commands,
  Disposable,
  env,
  Range,
  Uri,
  type ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { messageOf } from "../messages";
import { reportingFailure } from "../notify";
import { columnBeside, showPage, watchFiles } from "../panels";
import type { RepairedDeclaration } from "../protocol";
import { onDidChangeLanguage, t } from "../words";
import { content, pageBody } from "./content";
import type { FromPage, ToPage } from "./messages";
import type { Proposal } from "./proposal";

const renewalDelayMs = 700;

/** Sets each declaration's print beside its reading in a panel, and repairs the pages again when they change. */
export class Review implements Disposable {
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;
  private renewal: CancellationTokenSource | undefined;

  constructor(
    private readonly panel: WebviewPanel,
    private readonly proposal: Proposal,
    extension: Uri,
  ) {
    const follow = (file: Uri) => {
      if (proposal.dependsOn(file)) {
        this.outdate();
      }
    };
    this.subscriptions = Disposable.from(
      showPage(panel, extension, "review", pageBody),
      panel.webview.onDidReceiveMessage((message: FromPage) => reportingFailure(() => this.receive(message))),
      panel.onDidChangeViewState(() => {
        // A repair that is under way, or has failed, is not started again until the next change.
        if (!this.renewal) {
          void this.renewIfSeen();
        }
      }),
      proposal.onDidRenew(() => {
        this.show();
      }),
      // The server words the summary and the notes.
      onDidChangeLanguage(() => {
        this.outdate();
      }),
      watchFiles("**/*", follow),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) {
          follow(document.uri);
        }
      }),
    );
    this.show();
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.cancelRenewal();
  }

  private show(): void {
    this.panel.title = t("Review of {0}", this.proposal.sourceName());
    this.post(content(this.proposal));
    if (this.proposal.isOutdated) {
      this.post({ kind: "stale", warning: "" });
    }
  }

  private outdate(): void {
    this.proposal.outdate();
    this.post({ kind: "stale", warning: "" });
    this.cancelRenewal();
    this.timer = setTimeout(() => void this.renewIfSeen(), renewalDelayMs);
  }

  private cancelRenewal(): void {
    clearTimeout(this.timer);
    this.renewal?.cancel();
    this.renewal = undefined;
  }

  private async renewIfSeen(): Promise<void> {
    if (!this.proposal.isOutdated || !this.panel.visible) {
      return;
    }
    this.cancelRenewal();
    const renewal = (this.renewal = new CancellationTokenSource());
    const outcome = await this.proposal.renew(renewal.token).catch(messageOf);
    if (outcome !== true && renewal === this.renewal) {
      this.post({ kind: "stale", warning: outcome || t("This repair is out of date. Repair the document again.") });
    }
  }

  private async receive(message: FromPage): Promise<void> {
    const { panel, proposal } = this;
    const viewColumn = columnBeside(panel);
    const declaration = "index" in message ? proposal.repair.declarations?.[message.index] : undefined;
    switch (message.kind) {
      case "ready":
        this.show();
        return;
      case "save": {
        const saved = await proposal.saveAs();
        if (saved) {
          await window.showTextDocument(saved, { viewColumn: panel.viewColumn, preview: false });
        }
        return;
      }
      case "schema":
      case "reading": {
        const line = declaration?.line ?? 0;
        await window.showTextDocument(proposal.preview, { viewColumn, selection: new Range(line, 0, line, 0) });
        return;
      }
      case "print":
        return declaration && revealPrint(declaration, viewColumn);
    }
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

async function revealPrint({ uri, range }: RepairedDeclaration, viewColumn: ViewColumn): Promise<void> {
  const file = Uri.parse(uri);
  if (range) {
    const selection = new Range(range.start.line, range.start.character, range.end.line, range.end.character);
    await window.showTextDocument(file, { viewColumn, selection });
  } else if (env.remoteName === undefined && /\.(pdf|docx)$/i.test(file.path)) {
    await env.openExternal(file);
  } else {
    await commands.executeCommand("vscode.open", file, viewColumn);
  }
}
