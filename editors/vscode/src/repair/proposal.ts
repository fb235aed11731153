import path from "node:path";
import { type CancellationToken, EventEmitter, Range, Uri, window, workspace, WorkspaceEdit } from "vscode";
import { folderOf } from "../documents";
import { type Repair, saveRepairRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";
import type { Subject } from "./messages";
import { outOfDate, requestRepair } from "./request";

export const previewScheme = "express-repair";

/** A repair that has changed no file yet. */
export class Proposal {
  readonly source: Uri;
  /** Where the repaired text can be read. */
  readonly preview: Uri;
  /** The schema that the repair may replace, and its repair, as the user first saw them. */
  replacement: { original: string; repaired: string } | undefined;
  /** How many changes to its inputs are known, and how many of them the repair has taken in. */
  private readonly changes = { known: 0, repaired: 0 };
  private readonly renewed = new EventEmitter<void>();
  readonly onDidRenew = this.renewed.event;

  constructor(
    private readonly server: Server,
    readonly subject: Subject,
    public repair: Repair,
  ) {
    this.source = Uri.parse(subject.sources[0]);
    const name = `/${path.posix.parse(this.source.path).name}.${subject.whole ? "whole" : "repaired"}.exp`;
    this.preview = Uri.from({ scheme: previewScheme, path: name, query: subject.id });
  }

  get isOutdated(): boolean {
    return this.changes.repaired < this.changes.known;
  }

  outdate(): void {
    this.changes.known++;
  }

  sourceName(): string {
    const [name, others] = [path.posix.basename(this.source.path), this.subject.sources.length - 1];
    return others > 0 ? t("{0} and {1} more", name, others) : name;
  }

  dependsOn(file: Uri): boolean {
    const isInput = (input: string) => Uri.parse(input).toString() === file.toString();
    return path.posix.basename(file.path) === "express.toml" || this.inputs().some(isInput);
  }

  /** Repairs the pages as they are now. False if that was cancelled. */
  async renew(superseded?: CancellationToken): Promise<boolean> {
    const { known } = this.changes;
    const repair = await requestRepair(this.server, this.subject, superseded);
    if (repair) {
      this.repair = repair;
      this.changes.repaired = known;
      this.renewed.fire();
    }
    return repair !== undefined;
  }

  /** None if the user cancels. */
  async saveAs(): Promise<Uri | undefined> {
    const folder = folderOf(this.source);
    const target = await window.showSaveDialog({
      defaultUri: folder && Uri.joinPath(folder, this.preview.path),
      filters: { EXPRESS: ["exp"] },
    });
    // A change on disk can go unseen, so only OCR, which takes minutes, waits for a sign of one.
    const needsRenewal = this.isOutdated || !this.subject.ocr;
    if (!target || (needsRenewal && !(await this.renew()))) {
      return undefined;
    }
    const params = { target: target.toString(), text: this.repair.text, inputs: this.inputs() };
    await (await this.server.running()).sendRequest(saveRepairRequest, params);
    return target;
  }

  async replaceSource(): Promise<Uri> {
    const document = await workspace.openTextDocument(this.source);
    if (document.getText() !== this.replacement?.original) {
      throw outOfDate();
    }
    const edit = new WorkspaceEdit();
    edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), this.replacement.repaired);
    if (!(await workspace.applyEdit(edit))) {
      throw outOfDate();
    }
    return document.uri;
  }

  private inputs(): string[] {
    return this.repair.inputs ?? this.subject.sources;
  }
}
