// Free of the VS Code API, so that it can be unit-tested.

function withoutSpace(text: string): string {
  return text.replace(/\s+/g, "");
}

/** Whether formatting could have made one of the other. It changes only white space and letter case. */
export function differOnlyInLayout(old: string, formatted: string): boolean {
  return withoutSpace(old).toUpperCase() === withoutSpace(formatted).toUpperCase();
}

/** An offset stays before the character that it touches, or else after the last one before it. */
export function offsetAfterFormatting(old: string, formatted: string, offset: number): number {
  const touches = Number(/\S/.test(old.charAt(offset)));
  let left = withoutSpace(old.slice(0, offset)).length + touches;
  for (const { 0: word, index } of formatted.matchAll(/\S+/g)) {
    if (left <= word.length) {
      return index + left - touches;
    }
    left -= word.length;
  }
  return formatted.length;
}
