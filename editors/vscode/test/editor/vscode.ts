// The editor that the tests share.
import { after, before } from "node:test";
import { Installation } from "./installation";

export const vscode = new Installation();
before(() => vscode.start());
after(() => vscode.stop());
