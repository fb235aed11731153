// What the review panel and its page say to each other.
import type { OcrEngine } from "../protocol";

/** What is repaired, and how. The page keeps it, so that the review can be made again after a reload. */
export interface Subject {
  /** The URIs of files and folders. */
  sources: [string, ...string[]];
  reference?: string;
  whole?: boolean;
  ocr?: OcrEngine;
  /** Tells this repair's preview from that of another. */
  id: string;
}

export interface Entry {
  /** Its place among the repair's declarations. */
  index: number;
  title: string;
  /** Worded, if the reading is not the page's own. */
  origin?: string;
  place: string;
  readingPlace: string;
  print: string;
  reading: string;
  notes: string[];
  departures: string[];
}

export type ToPage =
  | { kind: "show"; subject: Subject; summary: string; warning: string; groups: Group[] }
  | { kind: "stale"; warning: string };

interface Group {
  heading: string;
  entries: Entry[];
}

export type FromPage = { kind: "ready" | "save" | "schema" } | { kind: "print" | "reading"; index: number };
