import { spawn } from "node:child_process";
import { once } from "node:events";
import { type Disposable, ProgressLocation, type Uri, window, workspace } from "vscode";
import type { Server } from "../server";
import { language, t } from "../words";

/** Runs `validate` on files as they are on disk, so that none of them has to be opened. */
export class Validations implements Disposable {
  private readonly output = window.createOutputChannel("EXPRESS Validation");

  constructor(private readonly server: Server) {}

  async run(chosen: Uri[]): Promise<void> {
    const files = chosen.length > 0 ? chosen : await window.showOpenDialog({ canSelectMany: true });
    if (!files) {
      return;
    }
    const libraries = (workspace.workspaceFolders ?? []).flatMap(({ uri }) => ["--library", uri.fsPath]);
    const args = ["validate", "--language", language(), ...libraries, ...files.map((file) => file.fsPath)];
    const { command, cwd } = this.server.executable();
    this.output.clear();
    this.output.show(true);

    const progress = { location: ProgressLocation.Notification, title: t("Validating…"), cancellable: true };
    await window.withProgress(progress, async (_, cancellation) => {
      const child = spawn(command, args, { cwd });
      cancellation.onCancellationRequested(() => child.kill());
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding("utf8").on("data", (text: string) => {
          this.output.append(text);
        });
      }
      await once(child, "close");
      if (child.signalCode !== null) {
        this.output.appendLine(t("The validation was stopped before its end."));
      }
    });
  }

  dispose(): void {
    this.output.dispose();
  }
}
