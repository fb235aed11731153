import path from "node:path";
import { ConfigurationTarget, Disposable, type Memento, type TextDocument, window, workspace } from "vscode";
import { documentLanguage, treatAsDocument } from "../documents";
import { inform, reportingFailure } from "../notify";
import { recogniseRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";
import { isReferenceSet, pickReference } from "./reference";

const textLanguages = ["plaintext", "markdown", "html"];
const setting = "express.offerDocuments";
const mostCharactersSent = 4_000_000;

type Standing = "offered" | "accepted";

/** Offers, once for each text that holds EXPRESS, to check it; and remembers which were accepted. */
export class DocumentOffers implements Disposable {
  private readonly subscriptions = Disposable.from(
    window.onDidChangeActiveTextEditor(() => this.considerActive()),
    workspace.onDidCloseTextDocument((document) => {
      // A text that closes and yet is not closed is being given another language.
      if (!document.isClosed && document.languageId === documentLanguage && this.standing(document)) {
        void this.remember(document, "offered");
      }
    }),
  );

  constructor(
    private readonly server: Server,
    private readonly memory: Memento,
  ) {
    void this.considerActive();
  }

  async accept(document: TextDocument): Promise<void> {
    void this.remember(document, "accepted");
    await treatAsDocument(document);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private considerActive(): Promise<void> {
    return reportingFailure(async () => {
      const document = window.activeTextEditor?.document;
      if (document?.uri.scheme !== "file" || !textLanguages.includes(document.languageId)) {
        return;
      }
      const standing = this.standing(document);
      if (standing === "accepted") {
        await treatAsDocument(document);
      } else if (!standing && workspace.getConfiguration().get(setting) && (await this.printsExpress(document))) {
        await this.offer(document);
      }
    });
  }

  private async printsExpress(document: TextDocument): Promise<boolean> {
    const text = document.getText().slice(0, mostCharactersSent);
    // The server decides. The pattern only keeps an ordinary text from starting it.
    if (!/END\\?[_ ]?(ENTITY|TYPE)/.test(text)) {
      return false;
    }
    return (await this.server.running()).sendRequest(recogniseRequest, { text });
  }

  private async offer({ uri }: TextDocument): Promise<void> {
    // The text may have been considered twice while the server was answering.
    if (this.standing({ uri })) {
      return;
    }
    void this.remember({ uri }, "offered");
    const name = path.basename(uri.fsPath);
    const [accept, never] = [t("Treat as a Document"), t("Never Ask")];
    const choice = await inform(
      t("{0} holds EXPRESS. Check it, and read through scanning errors?", name),
      accept,
      never,
    );
    if (choice === never) {
      await workspace.getConfiguration().update(setting, false, ConfigurationTarget.Global);
    }
    if (choice !== accept) {
      return;
    }
    await this.accept(await workspace.openTextDocument(uri));
    if (await isReferenceSet(this.server, uri)) {
      return;
    }
    const question = t(
      "With the published schema as its reference, {0} is read better, and its departures show.",
      name,
    );
    if (await inform(question, t("Pick a Reference…"))) {
      await pickReference(this.server, uri);
    }
  }

  private standing({ uri }: Pick<TextDocument, "uri">): Standing | undefined {
    return this.memory.get(uri.toString());
  }

  /** The names of unsaved texts are used again, so nothing is kept of them. */
  private async remember({ uri }: Pick<TextDocument, "uri">, standing: Standing): Promise<void> {
    if (uri.scheme === "file") {
      await this.memory.update(uri.toString(), standing);
    }
  }
}
