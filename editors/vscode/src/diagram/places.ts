// Free of the VS Code API, so that it can be unit-tested.
import type { Position, Range } from "vscode-languageclient/node";

/** Where the name that starts at `place` starts after a change. None if the change deleted more than the name. */
export function placeAfter(place: Position, { range, text }: { range: Range; text: string }): Position | undefined {
  const { start, end } = range;
  if (!isBefore(start, place)) {
    return place;
  }
  if (isBefore(place, end)) {
    return undefined;
  }
  const lines = text.split("\n");
  const newEnd = (lines.length > 1 ? 0 : start.character) + (lines.at(-1) ?? "").length;
  return {
    line: place.line + start.line - end.line + lines.length - 1,
    character: place.character + (end.line === place.line ? newEnd - end.character : 0),
  };
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}
