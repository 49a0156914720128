export type Usage = { tokens: number; count: "reported" | "estimated" };

export const NOTHING_USED: Usage = { tokens: 0, count: "reported" };

/** `setup` would befall every request. The `PASSING` may not befall the same one again. */
export type Cause =
  | "setup"
  | "rate_limit"
  | "unavailable"
  | "timeout"
  | "rejected"
  | "refusal"
  | "truncated"
  | "malformed";

export const PASSING: readonly string[] = [
  "rate_limit",
  "unavailable",
  "timeout",
] satisfies Cause[];

export type Fault = { cause: Cause; message: string; retryAfterMs?: number };

export type Outcome = { usage: Usage } & ({ content: string } | { fault: Fault });

const LONGEST_QUOTE = 300;

/** What an endpoint said, to follow a sentence of ours. */
export function quoting(said: string): string {
  const line = said.replace(/\s+/g, " ").trim();
  const cut = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
  return cut && ` It said: ${cut}`;
}
