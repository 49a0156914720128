import { fold } from "@/lib/text/words";

/** Letters and numbers apart, so that "HW 01" is "hw1", and "hw1" is not in "hw10". */
const wordsOf = (name: string): string[] =>
  (fold(name).match(/\p{L}+|\d+/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ""));

/** The one whose name is this, or else the only one whose name holds it. */
export function suggestByName<T extends { name: string }>(name: string, among: T[]): T | undefined {
  const spell = (text: string) => ` ${wordsOf(text).join(" ")} `;
  const wanted = spell(name);
  if (wanted.trim() === "") return undefined;
  const holding = among.filter((each) => spell(each.name).includes(wanted));
  const same = holding.filter((each) => spell(each.name) === wanted);
  const [best, rival] = same.length > 0 ? same : holding;
  return rival ? undefined : best;
}
