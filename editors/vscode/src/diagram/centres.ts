import { type TextDocumentChangeEvent, Uri } from "vscode";
import { type Diagram, type DiagramParams, diagramRequest } from "../protocol";
import type { Server } from "../server";
import { t } from "../words";
import type { Centre, Subject } from "./messages";
import { placeAfter } from "./places";

/** None for a target that cannot be a centre, such as an attribute. A diagram's own centre is its first target. */
export function centreOf(diagram: Diagram, index = 0): Centre | undefined {
  const target = diagram.targets[index];
  const name = index === 0 ? (diagram.qualifiedName ?? diagram.entity) : target?.qualifiedName;
  if (!target || name === undefined) {
    return undefined;
  }
  return { name, uri: Uri.parse(target.location.uri).toString(), position: target.location.range.start };
}

export function followEdit(centres: Centre[], { document, contentChanges }: TextDocumentChangeEvent): void {
  for (const centre of centres.filter(({ uri }) => uri === document.uri.toString())) {
    for (const change of contentChanges) {
      centre.position &&= placeAfter(centre.position, change);
    }
  }
}

/** Draws the last centre by its name, or else whatever is now declared in its place. */
export async function fetchDiagram(server: Server, { uri, centres, expanded, depth }: Subject): Promise<Diagram> {
  const client = await server.running();
  const ask = (params: DiagramParams) => client.sendRequest(diagramRequest, { ...params, depth, expanded });
  const { name = "", uri: home = uri, position } = centres.at(-1) ?? {};
  const named = await ask({ textDocument: { uri }, entity: name });
  if (named) {
    return named;
  }
  const renamed = position && (await ask({ textDocument: { uri: home }, position }));
  const start = renamed?.targets[0]?.location.range.start;
  if (renamed && start?.line === position.line && start.character === position.character) {
    return renamed;
  }
  throw new Error(t("{0} is no longer declared. This is its last drawing.", name));
}
