// What the diagram panel and its page say to each other.

export type ToPage = { kind: "draw"; entity: string; svg: string; depth: number } | { kind: "stale"; reason: string };

export type FromPage = { kind: "ready" } | { kind: "reveal"; target: number } | { kind: "depth"; depth: number };
