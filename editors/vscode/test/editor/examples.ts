import { readFileSync } from "node:fs";
import path from "node:path";

function example(name: string): string {
  return readFileSync(path.resolve(__dirname, "../../../../schemas/examples", name), "utf8");
}

export const schoolSchemas = Object.fromEntries(
  ["building.exp", "fire_safety.exp", "measures.exp"].map((name) => [name, example(name)]),
);

/** Its fire door, on line 12, violates a rule. */
export const school = example("school.stp").replace(",90,", ",45,");

export const reference = { "express.toml": 'reference = "house_core.exp"\n' };
