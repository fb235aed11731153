import { Disposable, l10n, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { activeDocument, isServed } from "../documents";
import { messageOf } from "../messages";
import { type Diagram, diagramRequest } from "../protocol";
import type { Server } from "../server";
import type { FromPage, ToPage } from "./messages";
import { pageHtml } from "./page";

const redrawDelayMs = 200;

interface Subject {
  /** The document in which the entity's name is looked up. */
  uri: string;
  /** Where declarations open, so that they do not cover the panel. */
  column: ViewColumn | undefined;
  diagram: Diagram;
}

/** One panel with an entity's EXPRESS-G diagram, redrawn as the schemas change. */
export class DiagramPanel implements Disposable {
  private panel: WebviewPanel | undefined;
  private subject: Subject | undefined;
  private depth = 1;
  private timer: NodeJS.Timeout | undefined;
  /** Counts redraws, so that a slow answer cannot replace a newer one. */
  private redraws = 0;

  constructor(
    private readonly server: Server,
    private readonly extension: Uri,
  ) {}

  async showAtCursor(): Promise<void> {
    const document = activeDocument();
    const { selection, viewColumn: column } = window.activeTextEditor ?? {};
    const client = await this.server.running();
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    const position = selection && client.code2ProtocolConverter.asPosition(selection.active);
    const diagram = await client.sendRequest(diagramRequest, { textDocument: { uri }, position, depth: this.depth });
    if (!diagram) {
      void window.showInformationMessage(l10n.t("Put the cursor in an entity, or on an entity's name, to draw it."));
      return;
    }
    this.redraws++;
    this.subject = { uri, column, diagram };
    this.panel ??= this.createPanel();
    this.panel.title = `${diagram.entity} · EXPRESS-G`;
    this.panel.reveal(undefined, true);
    this.draw(diagram, this.depth);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private createPanel(): WebviewPanel {
    const panel = window.createWebviewPanel(
      "express.diagram",
      "EXPRESS-G",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        enableForms: false,
        localResourceRoots: ["dist", "media"].map((folder) => Uri.joinPath(this.extension, folder)),
      },
    );
    const redrawSoon = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.redraw(), redrawDelayMs);
    };
    const files = workspace.createFileSystemWatcher("**/*.[eE][xX][pP]");
    const subscriptions = Disposable.from(
      files,
      ...[files.onDidCreate, files.onDidChange, files.onDidDelete].map((event) => event(redrawSoon)),
      this.server.onDidChangeStatus(redrawSoon),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (isServed(document)) {
          redrawSoon();
        }
      }),
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      clearTimeout(this.timer);
      this.panel = this.subject = undefined;
    });
    panel.webview.html = pageHtml(panel.webview, this.extension);
    return panel;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      // A hidden page is thrown away, so this comes again whenever the panel returns to view.
      case "ready":
        if (this.subject) {
          this.draw(this.subject.diagram, this.depth);
        }
        return this.redraw();
      case "depth":
        this.depth = message.depth;
        return this.redraw();
      case "reveal":
        return this.reveal(message.target);
    }
  }

  private async redraw(): Promise<void> {
    const { subject, depth } = this;
    if (!subject || !this.panel?.visible) {
      return;
    }
    const redraw = ++this.redraws;
    const outcome = await this.fetch(subject, depth).catch(messageOf);
    if (redraw !== this.redraws) {
      return;
    }
    if (typeof outcome === "string") {
      this.post({ kind: "stale", reason: outcome });
    } else {
      subject.diagram = outcome;
      this.draw(outcome, depth);
    }
  }

  private async fetch({ uri, diagram: { entity } }: Subject, depth: number): Promise<Diagram> {
    const client = await this.server.running();
    const diagram = await client.sendRequest(diagramRequest, { textDocument: { uri }, entity, depth });
    if (!diagram) {
      throw new Error(l10n.t("{0} is no longer declared. This is its last drawing.", entity));
    }
    return diagram;
  }

  private async reveal(target: number): Promise<void> {
    const location = this.subject?.diagram.targets[target]?.location;
    if (location) {
      const { uri, range } = (await this.server.running()).protocol2CodeConverter.asLocation(location);
      await window.showTextDocument(uri, { selection: range, viewColumn: this.subject?.column ?? ViewColumn.One });
    }
  }

  private draw({ entity, svg }: Diagram, depth: number): void {
    this.post({ kind: "draw", entity, svg, depth });
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }
}
