import { homedir } from "node:os";
import { commands, type Disposable, EventEmitter, window, workspace } from "vscode";
import { DidChangeConfigurationNotification, type LanguageClient, State } from "vscode-languageclient/node";
import { ExpressClient, serverSettings } from "./client";
import { isServed, schemaFiles } from "./documents";
import { type Fault, locate, probe } from "./executable";
import { messageOf } from "./messages";
import { complain } from "./notify";
import { missingSchemaNotification, statusNotification, type WorkspaceStatus } from "./protocol";
import { t } from "./words";

const pathSetting = "express.server.path";

export type ServerStatus = WorkspaceStatus | { state: "starting" | "stopped" };

/** The server's process: starts it, restarts it, and keeps it told of the settings. */
export class Server implements Disposable {
  private readonly log = window.createOutputChannel("EXPRESS", { log: true });
  private readonly statusChanged = new EventEmitter<ServerStatus>();
  readonly onDidChangeStatus = this.statusChanged.event;
  private client: LanguageClient | undefined;
  /** Starts and stops run one after another, so that there are never two processes. */
  private transitions = Promise.resolve();
  /** Any text activates the extension, but only EXPRESS is worth a process. */
  private isNeeded = false;

  private readonly subscriptions = [
    this.log,
    this.statusChanged,
    workspace.onDidOpenTextDocument((document) => {
      if (isServed(document)) {
        this.need();
      }
    }),
    workspace.onDidGrantWorkspaceTrust(() => this.isNeeded && this.restart()),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(pathSetting) && this.isNeeded) {
        await this.restart();
      } else if (change.affectsConfiguration("express") && this.client?.isRunning()) {
        const settings = { express: serverSettings() };
        await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
      }
    }),
  ];

  constructor(private readonly extensionPath: string) {}

  /** Starts the server if a schema is open or the workspace holds one. */
  async startIfNeeded(): Promise<void> {
    const holdsSchemas = async () => (await workspace.findFiles(schemaFiles, undefined, 1)).length > 0;
    if (workspace.textDocuments.some(isServed) || (await holdsSchemas())) {
      this.need();
    }
  }

  /** The client, once any start in progress is over; throws a message for the user if there is none. */
  async running(): Promise<LanguageClient> {
    this.need();
    await this.transitions;
    if (!this.client?.isRunning()) {
      throw new Error(t("The EXPRESS server is not running. Run “EXPRESS: Restart Server”."));
    }
    return this.client;
  }

  /** The `express-lsp` that the settings choose, and the folder to run it in. */
  executable(): { command: string; cwd: string } {
    const command = locate(workspace.getConfiguration().get(pathSetting, ""), {
      extension: this.extensionPath,
      home: homedir(),
      trustedWorkspace: workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
    });
    // Not the workspace: Windows looks for a bare command in the working folder first.
    return { command, cwd: this.extensionPath };
  }

  restart(): Promise<void> {
    this.isNeeded = true;
    this.statusChanged.fire({ state: "starting" });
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

  private need(): void {
    if (!this.isNeeded) {
      void this.restart();
    }
  }

  private async start(): Promise<void> {
    this.statusChanged.fire({ state: "starting" });
    const { command, cwd } = this.executable();
    const fault = await probe(command, cwd);
    if (fault) {
      throw new Error(describe(fault, command));
    }

    this.log.info(`Starting ${command}`);
    this.client = new ExpressClient(command, cwd, this.log);
    this.client.onNotification(statusNotification, (status) => {
      this.statusChanged.fire(status);
    });
    this.client.onNotification(missingSchemaNotification, (offer) => {
      void commands.executeCommand("express.offerSchema", offer);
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
    const message = t(
      "The EXPRESS server could not start: {0} Correct or clear the setting {1}, or install the extension package for this platform.",
      cause,
      pathSetting,
    );
    const [openSetting, retry] = [t("Open Setting"), t("Try Again")];
    const choice = await complain(message, openSetting, retry);
    if (choice === openSetting) {
      await commands.executeCommand("workbench.action.openSettings", pathSetting);
    } else if (choice === retry) {
      await this.restart();
    }
  }
}

function describe(fault: Fault, command: string): string {
  switch (fault.kind) {
    case "missing":
      return t("{0} was not found.", command);
    case "not-executable":
      return t("{0} is not an executable file.", command);
    case "other-program":
      return t("{0} is not express-lsp.", command);
    case "failed":
      return t("{0} failed ({1}).", command, fault.detail);
  }
}
