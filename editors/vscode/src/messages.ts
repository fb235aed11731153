export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](command:…)` into a link, which names from a workspace must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
