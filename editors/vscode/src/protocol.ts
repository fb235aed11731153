// What the server adds to the Language Server Protocol; see docs/protocol.md.
import {
  type Location,
  NotificationType,
  type Position,
  RequestType,
  type TextDocumentIdentifier,
} from "vscode-languageclient/node";

export interface Repair {
  text: string;
  summary: string;
}

export interface DiagramParams {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  entity?: string;
  depth?: number;
}

export interface Diagram {
  entity: string;
  svg: string;
  targets: { name: string; location: Location }[];
}

export interface WorkspaceStatus {
  state: "loading" | "ready";
  files: number;
}

export const repairRequest = new RequestType<{ textDocument: TextDocumentIdentifier }, Repair, void>("express/repair");
export const diagramRequest = new RequestType<DiagramParams, Diagram | null, void>("express/diagram");
export const statusNotification = new NotificationType<WorkspaceStatus>("express/status");
