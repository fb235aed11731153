import { Disposable, type Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { activeDocument, isServed, schemaFiles } from "../documents";
import { messageOf } from "../messages";
import { inform, reportingFailure } from "../notify";
import { columnBeside, createPanel, restorePanels, showPage, watchFiles } from "../panels";
import { type Diagram, diagramRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";
import { centreOf, fetchDiagram, followEdit } from "./centres";
import { exportDiagram, savePng } from "./export";
import type { Centre, FromPage, Subject, ToPage } from "./messages";
import { pageBody } from "./page";

const redrawDelayMs = 200;

/** One panel with an EXPRESS-G diagram, redrawn as the schemas change. */
export class DiagramPanel implements Disposable {
  private panel: WebviewPanel | undefined;
  private subject: Subject | undefined;
  private diagram: Diagram | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Counts redraws, so that a slow answer cannot replace a newer one. */
  private redraws = 0;
  /** Where the picture goes that the page was last asked for. */
  private pngFile: Uri | undefined;

  private readonly restorer = restorePanels("diagram", (panel, subject: Subject) => {
    // A diagram that was drawn since the reload stays the only one.
    if (this.panel) {
      panel.dispose();
    } else {
      this.subject = subject;
      this.adopt(panel);
    }
  });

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
    const depth = this.subject?.depth ?? 1;
    const diagram = await client.sendRequest(diagramRequest, { textDocument: { uri }, position, depth });
    if (!diagram) {
      void inform(t("Put the cursor in an entity or a type, or on the name of one, to draw it."));
      return;
    }
    this.redraws++;
    this.subject = { uri, column, centres: [], expanded: [], depth };
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      this.adopt(createPanel("diagram", { viewColumn: ViewColumn.Beside, preserveFocus: true }));
    }
    this.draw(this.subject, diagram);
  }

  dispose(): void {
    this.restorer.dispose();
  }

  private adopt(panel: WebviewPanel): void {
    this.panel = panel;
    const redrawSoon = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.redraw(), redrawDelayMs);
    };
    const subscriptions = Disposable.from(
      showPage(panel, this.extension, "diagram", pageBody),
      watchFiles(schemaFiles, redrawSoon),
      this.server.onDidChangeStatus(redrawSoon),
      workspace.onDidChangeTextDocument((edit) => {
        if (isServed(edit.document)) {
          followEdit(this.subject?.centres ?? [], edit);
          redrawSoon();
        }
      }),
      panel.webview.onDidReceiveMessage((message: FromPage) => reportingFailure(() => this.receive(message))),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      clearTimeout(this.timer);
      this.panel = this.subject = this.diagram = undefined;
    });
  }

  private async receive(message: FromPage): Promise<void> {
    const { subject, diagram } = this;
    if (!subject) {
      return;
    }
    switch (message.kind) {
      // A hidden page is thrown away, so this comes again whenever the panel returns to view.
      case "ready":
        this.show();
        return this.redraw();
      case "depth":
        subject.depth = message.depth;
        return this.redraw();
      case "expand":
        subject.expanded.push(message.fold);
        return this.redraw();
      case "centre": {
        const centre = diagram && centreOf(diagram, message.target);
        const isNew = centre && centre.name !== subject.centres.at(-1)?.name;
        return isNew ? this.centre(subject, [...subject.centres, centre]) : undefined;
      }
      case "back":
        return subject.centres.length > 1 ? this.centre(subject, subject.centres.slice(0, -1)) : undefined;
      case "reveal":
        return this.reveal(message.target);
      case "export":
        return this.export(subject);
      case "png":
        return this.pngFile && savePng(this.pngFile, message.dataUrl);
    }
  }

  private centre(subject: Subject, centres: Centre[]): Promise<void> {
    this.subject = { ...subject, centres, expanded: [] };
    return this.redraw();
  }

  private async redraw(): Promise<void> {
    const { subject } = this;
    if (!subject || !this.panel?.visible) {
      return;
    }
    const redraw = ++this.redraws;
    const outcome = await fetchDiagram(this.server, subject).catch(messageOf);
    if (redraw !== this.redraws) {
      return;
    }
    if (typeof outcome === "string") {
      this.post({ kind: "stale", reason: outcome });
    } else {
      this.draw(subject, outcome);
    }
  }

  private async export({ uri }: Subject): Promise<void> {
    if (this.diagram) {
      await exportDiagram(this.diagram, uri, (file) => {
        this.pngFile = file;
        this.post({ kind: "rasterize" });
      });
    }
  }

  private async reveal(target: number): Promise<void> {
    const location = this.diagram?.targets[target]?.location;
    if (location && this.panel) {
      const viewColumn = columnBeside(this.panel, this.subject?.column);
      const { uri, range } = (await this.server.running()).protocol2CodeConverter.asLocation(location);
      await window.showTextDocument(uri, { selection: range, viewColumn });
    }
  }

  private draw(subject: Subject, diagram: Diagram): void {
    const centre = centreOf(diagram);
    if (centre) {
      subject.centres = [...subject.centres.slice(0, -1), centre];
    }
    this.diagram = diagram;
    this.show();
  }

  private show(): void {
    const { panel, subject, diagram } = this;
    if (panel && subject && diagram) {
      panel.title = `${diagram.entity} · EXPRESS-G`;
      this.post({ kind: "draw", entity: diagram.entity, svg: diagram.svg, subject });
    }
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }
}
