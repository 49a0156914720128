export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export const thousands = (count: number): string => count.toLocaleString("en");

/** For comparing and searching names: without case, accents or stray spaces. */
export const fold = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();

/** Postgres stores neither NUL nor half a surrogate pair. */
export const storable = (text: string): string => text.toWellFormed().replaceAll("\0", "");

/** A name that stays one file in one folder on any system. */
export const safeFileName = (name: string): string =>
  name.replace(/[\p{Cc}<>:"/\\|?*]/gu, "_").replace(/^\./, "_");

export const storableJson = <T>(value: T): T =>
  JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === "string" ? storable(item) : item)),
  );

/** Whether every word that was typed is somewhere among the fields. */
export function matchesSearch(typed: string, fields: (string | null | undefined)[]): boolean {
  if (typed.trim() === "") return true;
  const text = fold(fields.join(" "));
  return fold(typed)
    .split(" ")
    .every((word) => text.includes(word));
}
