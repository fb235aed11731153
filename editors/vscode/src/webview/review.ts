// Runs in the review panel's page: lists the declarations and reports clicks.
import { differences, type Stretch } from "../repair/differences";
import type { Entry, FromPage, ToPage } from "../repair/messages";
import { element, make } from "./dom";

const host = acquireVsCodeApi();

function sending(message: FromPage, button: HTMLElement): HTMLElement {
  button.addEventListener("click", () => {
    host.postMessage(message);
  });
  return button;
}

function side(className: string, stretches: Stretch[]): HTMLElement {
  return make("pre", className, ...stretches.map(({ text, differs }) => (differs ? make("mark", "", text) : text)));
}

function article(entry: Entry): HTMLElement {
  const { index } = entry;
  const heading = make(
    "h3",
    "",
    make("span", "name", entry.title),
    sending({ kind: "print", index }, make("button", "place", entry.place)),
    entry.readingPlace && sending({ kind: "reading", index }, make("button", "", entry.readingPlace)),
    entry.origin ? make("span", "origin", entry.origin) : "",
  );
  const [print, reading] = differences(entry.print.trim(), entry.reading.trim());
  const remarks = [
    ...entry.departures.map((departure) => make("li", "departure", departure)),
    ...entry.notes.map((note) => make("li", "note", note)),
  ];
  const sides = make("div", "sides", side("print", print), side("reading", reading));
  return make("article", "", heading, sides, remarks.length > 0 ? make("ul", "", ...remarks) : "");
}

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  const list = element("entries", HTMLElement);
  // The links of an outdated review would lead to the wrong lines.
  list.inert = message.kind === "stale";
  element("warning", HTMLElement).textContent = message.warning;
  if (message.kind === "show") {
    host.setState(message.subject);
    element("summary", HTMLElement).textContent = message.summary;
    list.replaceChildren(
      ...message.groups.map(({ heading, entries }) =>
        make("section", "", make("h2", "", heading), ...entries.map(article)),
      ),
    );
  }
});
for (const kind of ["save", "schema"] as const) {
  sending({ kind }, element(kind, HTMLElement));
}
host.postMessage({ kind: "ready" } satisfies FromPage);
