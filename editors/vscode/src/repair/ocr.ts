import { ResponseError } from "vscode-languageclient/node";
import { inform } from "../notify";
import type { OcrEngine } from "../protocol";
import { t } from "../words";

/** Whether the server refused a repair because its pages are pictures. */
export function needsOcr(error: unknown): boolean {
  const data: unknown = error instanceof ResponseError ? error.data : undefined;
  return typeof data === "object" && data !== null && "needsOcr" in data;
}

/** None if the user declines. */
export async function offerOcr(): Promise<OcrEngine | undefined> {
  const engines = new Map<string, OcrEngine>([
    [t("Run {0}", "RapidOCR"), "rapidocr"],
    [t("Run {0}", "Tesseract"), "tesseract"],
  ]);
  const question = t("Some pages have no text that can be read. Read them with an OCR engine that you have installed?");
  const choice = await inform(question, ...engines.keys());
  return choice === undefined ? undefined : engines.get(choice);
}
