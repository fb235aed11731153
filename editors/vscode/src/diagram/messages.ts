// What the diagram panel and its page say to each other.
import type { ViewColumn } from "vscode";
import type { Position } from "vscode-languageclient/node";

export interface Centre {
  name: string;
  /** Where the name is declared. It is moved along with each edit, and so finds a centre that was renamed. */
  uri: string;
  position?: Position;
}

/** What is drawn. The page keeps it, so that the diagram can be drawn again after a reload. */
export interface Subject {
  /** The document in which names are looked up. */
  uri: string;
  /** The editor group in which declarations open. */
  column: ViewColumn | undefined;
  /** What is in the centre, after those that were before it. */
  centres: Centre[];
  /** The keys of the folds that have been opened. */
  expanded: string[];
  depth: number;
}

export type ToPage =
  | { kind: "draw"; entity: string; svg: string; subject: Subject }
  | { kind: "stale"; reason: string }
  | { kind: "rasterize" };

export type FromPage =
  | { kind: "ready" | "back" | "export" }
  | { kind: "reveal" | "centre"; target: number }
  | { kind: "expand"; fold: string }
  | { kind: "depth"; depth: number }
  | { kind: "png"; dataUrl: string };
