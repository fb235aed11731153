import { type LogOutputChannel, workspace } from "vscode";
import {
  type InitializeParams,
  LanguageClient,
  MessageType,
  type Middleware,
  RevealOutputChannelOn,
  ShowMessageNotification,
} from "vscode-languageclient/node";
import { documentSelector } from "./documents";
import { editsInOpenFiles } from "./edits";
import { formattingInPlace } from "./formatting";
import { withoutLinks } from "./messages";
import { complain, inform, warn } from "./notify";

/** The editor shows a failed request's message as a notification, with links. */
const errorsWithoutLinks: Middleware = {
  async sendRequest(type, params, token, next) {
    try {
      return await next(type, params, token);
    } catch (error) {
      if (error instanceof Error) {
        error.message = withoutLinks(error.message);
      }
      throw error;
    }
  },
};

export class ExpressClient extends LanguageClient {
  constructor(command: string, cwd: string, log: LogOutputChannel) {
    super(
      "express",
      "EXPRESS",
      { command, args: ["serve", "--stdio"], options: { cwd } },
      {
        documentSelector,
        initializationOptions: serverSettings,
        middleware: { ...errorsWithoutLinks, ...editsInOpenFiles, ...formattingInPlace },
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
    this.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      if (type === MessageType.Error) {
        void complain(message);
      } else if (type === MessageType.Warning) {
        void warn(message);
      } else {
        void inform(message);
      }
    });
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    const expressCommands = ["express.offerSchema", "express.pickReference", "express.showLocations"];
    params.capabilities.experimental = { expressStatus: true, expressCommands };
    // The library pulls only for documents that have a tab, and drops the problems of the others.
    delete params.capabilities.textDocument?.diagnostic;
  }
}

export function serverSettings(): object {
  const settings = workspace.getConfiguration("express");
  return Object.fromEntries(["language", "inlayHints", "codeLens"].map((name) => [name, settings.get(name)]));
}
