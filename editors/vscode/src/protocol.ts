// What the server adds to the Language Server Protocol; see docs/protocol.md.
import {
  type Location,
  NotificationType,
  type Position,
  type Range,
  RequestType,
  type TextDocumentIdentifier,
} from "vscode-languageclient/node";

export interface RepairParams {
  textDocument: TextDocumentIdentifier;
  others?: string[];
  reference?: string;
  whole?: boolean;
  ocr?: OcrEngine;
  workDoneToken?: string;
}

export type OcrEngine = "rapidocr" | "tesseract";

export interface Repair {
  text: string;
  summary: string;
  /** Why a part was not read, or may be garbled. */
  refusal?: string | null;
  /** The pages and the reference. */
  inputs?: string[];
  /** Whether some pages are pictures, and were not read. */
  needsOcr?: boolean;
  /** The first release's server, which `express.server.path` may name, gives none. */
  declarations?: RepairedDeclaration[];
}

export interface RepairedDeclaration {
  /** Empty for print that could not be read at all. */
  name: string;
  label: string | null;
  origin: "page" | "merged" | "replaced";
  doubtful: boolean;
  print: string;
  reading: string;
  edits: number;
  notes: string[];
  departures: { message: string; doubtful: boolean }[];
  /** In the repaired text, from 0. */
  line: number;
  uri: string;
  /** None in a PDF or a .docx. */
  range: Range | null;
  place: string;
}

export interface SaveRepairParams {
  target: string;
  text: string;
  inputs: string[];
}

export interface DiagramParams {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  entity?: string;
  depth?: number;
  expanded?: string[];
}

export interface Diagram {
  entity: string;
  qualifiedName?: string;
  svg: string;
  targets: { name: string; location: Location; qualifiedName?: string }[];
}

export interface ReferenceParams {
  textDocument: TextDocumentIdentifier;
}

export interface ReferenceSetting {
  /** The express.toml that applies, or where one would be made. */
  config: string;
  reference: string | null;
}

export interface SchemaOffer {
  textDocument: TextDocumentIdentifier;
  name: string;
  message: string;
  /** The name of the published schema, if there is one. */
  download: string | null;
}

export interface AddSchemaParams {
  textDocument: TextDocumentIdentifier;
  file: string | undefined;
}

export interface WorkspaceStatus {
  state: "loading" | "ready";
  files: number;
}

export const repairRequest = new RequestType<RepairParams, Repair | null, void>("express/repair");
export const saveRepairRequest = new RequestType<SaveRepairParams, null, void>("express/saveRepair");
export const diagramRequest = new RequestType<DiagramParams, Diagram | null, void>("express/diagram");
export const recogniseRequest = new RequestType<{ text: string }, boolean, void>("express/recognise");
export const referenceRequest = new RequestType<ReferenceParams, ReferenceSetting, void>("express/reference");
export const setReferenceRequest = new RequestType<ReferenceParams & { reference: string }, null, void>(
  "express/setReference",
);
export const addSchemaRequest = new RequestType<AddSchemaParams, string | null, void>("express/addSchema");
export const missingSchemaNotification = new NotificationType<SchemaOffer>("express/missingSchema");
export const statusNotification = new NotificationType<WorkspaceStatus>("express/status");
