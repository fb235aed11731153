import path from "node:path";
import { Uri } from "vscode";
import type { RepairedDeclaration } from "../protocol";
import { t } from "../words";
import type { Entry, ToPage } from "./messages";
import type { Proposal } from "./proposal";

export function pageBody(): string {
  return `<header>
    <span id="summary"></span>
    <button id="schema">${t("Show the Schema")}</button>
    <button id="save">${t("Save As…")}</button>
    <div id="warning" role="alert"></div>
    <div class="sides"><span>${t("As printed")}</span><span>${t("As read")}</span></div>
  </header>
  <main id="entries"></main>`;
}

export function content({ subject, repair: { summary, refusal, declarations = [] } }: Proposal): ToPage {
  const namesFiles = new Set(declarations.map(({ uri }) => uri)).size > 1;
  const groups = [t("Doubtful"), t("Departing from the reference"), t("Repaired"), t("Unchanged")].map(
    (heading, rank) => {
      const entries = declarations.flatMap((declaration, index) =>
        rankOf(declaration) === rank ? [entry(declaration, index, namesFiles)] : [],
      );
      return { heading: `${heading} (${entries.length})`, entries };
    },
  );
  const filled = groups.filter(({ entries }) => entries.length > 0);
  return { kind: "show", subject, summary, warning: refusal ?? "", groups: filled };
}

/** Which group it is in: what most needs a reader comes first. */
function rankOf({ doubtful, departures, edits }: RepairedDeclaration): number {
  return [doubtful, departures.length > 0, edits > 0, true].indexOf(true);
}

function entry(declaration: RepairedDeclaration, index: number, namesFile: boolean): Entry {
  const { name, label, origin, uri, place, print, reading, notes, departures } = declaration;
  const origins = {
    page: undefined,
    merged: t("taken from the reference, but for its departures"),
    replaced: t("taken from the reference"),
  };
  return {
    index,
    title: [name, label].filter(Boolean).join(" · ") || t("Unreadable"),
    origin: origins[origin],
    place: namesFile ? `${path.posix.basename(Uri.parse(uri).path)}, ${place}` : place,
    readingPlace: reading ? t("in the schema") : "",
    print,
    reading,
    notes: [...notes, ...departures.filter(({ doubtful }) => doubtful).map(({ message }) => message)],
    departures: departures.filter(({ doubtful }) => !doubtful).map(({ message }) => message),
  };
}
