import { hash } from "node:crypto";

export type Random = ReturnType<typeof seeded>;

/** The same seed gives the same choices on any machine. */
export function seeded(seed: string) {
  let drawn = 0;
  const below = (limit: number): number =>
    hash("sha256", `${seed}:${drawn++}`, "buffer").readUInt32BE() % limit;
  function pick<T>(choices: readonly T[]): T {
    const choice = choices[below(choices.length)];
    if (choice === undefined) throw new Error("There is nothing to pick from.");
    return choice;
  }
  return { below, pick };
}
