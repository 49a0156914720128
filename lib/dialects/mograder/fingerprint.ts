import { LRUCache } from "lru-cache";
import { statements } from "@/lib/notebook/python-lines";
import { stringValue } from "@/lib/notebook/python-literals";
import { closesBracket, type Token, tokenise } from "@/lib/notebook/python-tokens";
import { isMarkup } from "./markers";

const squeeze = (text: string): string => text.trim().replace(/\s+/g, " ");

function spelling(token: Token): string {
  if (token.kind === "string") return `"${squeeze(stringValue(token))}"`;
  return token.kind === "comment" ? `#${squeeze(token.text.slice(1))}` : token.text;
}

/** Equal for code that differs only as marimo's saving or a formatter would make it differ. */
export function fingerprintOf(tokens: Token[]): string {
  const isTrailingComma = (token: Token, next: Token | undefined) =>
    token.text === "," && next !== undefined && closesBracket(next);
  return tokens
    .filter((token) => token.kind !== "newline" && token.text !== "pass")
    .filter((token) => token.kind !== "comment" || !isMarkup(token.text))
    .filter((token, at, kept) => !isTrailingComma(token, kept[at + 1]))
    .map(spelling)
    .join(" ");
}

/** Most of a class's cells are the release's, and would be tokenised again for each student. */
const recent = new LRUCache<string, string>({
  max: 2000,
  maxSize: 2_000_000,
  sizeCalculation: (_, code) => code.length + 1,
  memoMethod: (code) => fingerprintOf([...tokenise(code)]) || squeeze(code),
});

/** A cell with nothing but a placeholder is known by that. */
export const fingerprint = (code: string): string => recent.memo(code);

export const statementPrints = (code: string): string[] =>
  statements(code)
    .map(({ tokens }) => fingerprintOf(tokens))
    .filter(Boolean);
