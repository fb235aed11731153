import { homedir } from "node:os";
import { commands, type Disposable, EventEmitter, l10n, window, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  type InitializeParams,
  LanguageClient,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { documentSelector } from "./documents";
import { type Fault, locate, probe } from "./executable";
import { messageOf, withoutLinks } from "./messages";
import { statusNotification, type WorkspaceStatus } from "./protocol";

const pathSetting = "express.server.path";

export type ServerStatus = WorkspaceStatus | { state: "starting" | "stopped" };

class ExpressClient extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { expressStatus: true };
  }
}

/** The server's process: starts it, restarts it, and keeps it told of the settings. */
export class Server implements Disposable {
  private readonly log = window.createOutputChannel("EXPRESS", { log: true });
  private readonly statusChanged = new EventEmitter<ServerStatus>();
  readonly onDidChangeStatus = this.statusChanged.event;
  private client: LanguageClient | undefined;
  /** Starts and stops run one after another, so that there are never two processes. */
  private transitions = Promise.resolve();

  private readonly subscriptions = [
    this.log,
    this.statusChanged,
    workspace.onDidGrantWorkspaceTrust(() => this.restart()),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(pathSetting)) {
        await this.restart();
      } else if (change.affectsConfiguration("express") && this.client?.isRunning()) {
        const settings = { express: serverSettings() };
        await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
      }
    }),
  ];

  constructor(private readonly extensionPath: string) {}

  /** The client, once any start in progress is over; throws a message for the user if there is none. */
  async running(): Promise<LanguageClient> {
    await this.transitions;
    if (!this.client?.isRunning()) {
      throw new Error(l10n.t("The EXPRESS server is not running. Run “EXPRESS: Restart Server”."));
    }
    return this.client;
  }

  restart(): Promise<void> {
    this.transitions = this.stop()
      .then(() => this.start())
      .catch((error: unknown) => {
        void this.reportFailure(messageOf(error));
      });
    return this.transitions;
  }

  async stop(): Promise<void> {
    await this.transitions;
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(messageOf(error));
    });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) {
      subscription.dispose();
    }
  }

  private async start(): Promise<void> {
    this.statusChanged.fire({ state: "starting" });
    const command = locate(workspace.getConfiguration().get(pathSetting, ""), {
      extension: this.extensionPath,
      home: homedir(),
      trustedWorkspace: workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
    });
    // Not the workspace: Windows looks for a bare command in the working folder first.
    const cwd = this.extensionPath;
    const fault = await probe(command, cwd);
    if (fault) {
      throw new Error(describe(fault, command));
    }

    this.log.info(`Starting ${command}`);
    this.client = new ExpressClient(
      "express",
      "EXPRESS",
      { command, args: ["serve", "--stdio"], options: { cwd } },
      {
        documentSelector,
        initializationOptions: serverSettings,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
    this.client.onNotification(statusNotification, (status) => {
      this.statusChanged.fire(status);
    });
    this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) {
        this.statusChanged.fire({ state: newState === State.Starting ? "starting" : "stopped" });
      }
    });
    await this.client.start();
  }

  private async reportFailure(cause: string): Promise<void> {
    this.statusChanged.fire({ state: "stopped" });
    this.log.error(cause);
    const message = l10n.t(
      "The EXPRESS server could not start: {0} Correct or clear the setting {1}, or install the extension package for this platform.",
      withoutLinks(cause),
      pathSetting,
    );
    const [openSetting, retry] = [l10n.t("Open Setting"), l10n.t("Try Again")];
    const choice = await window.showErrorMessage(message, openSetting, retry);
    if (choice === openSetting) {
      await commands.executeCommand("workbench.action.openSettings", pathSetting);
    } else if (choice === retry) {
      await this.restart();
    }
  }
}

function serverSettings(): object {
  const settings = workspace.getConfiguration("express");
  return { language: settings.get("language"), inlayHints: settings.get("inlayHints") };
}

function describe(fault: Fault, command: string): string {
  switch (fault.kind) {
    case "missing":
      return l10n.t("{0} was not found.", command);
    case "not-executable":
      return l10n.t("{0} is not an executable file.", command);
    case "other-program":
      return l10n.t("{0} is not express-lsp.", command);
    case "failed":
      return l10n.t("{0} failed ({1}).", command, fault.detail);
  }
}
