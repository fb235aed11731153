import { type Disposable, env, workspace } from "vscode";
import chinese from "../l10n/zh.json";

export function language(): "en" | "zh" {
  const chosen = workspace.getConfiguration("express").get<string>("language");
  if (chosen === "en" || chosen === "zh") {
    return chosen;
  }
  return env.language.startsWith("zh") ? "zh" : "en";
}

export function onDidChangeLanguage(listener: () => void): Disposable {
  return workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("express.language")) {
      listener();
    }
  });
}

/** Words a sentence by `express.language`, which the editor's own `l10n` would not follow. */
export function t(english: keyof typeof chinese, ...values: (string | number)[]): string {
  const sentence = language() === "zh" ? chinese[english] : english;
  return sentence.replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)]));
}
