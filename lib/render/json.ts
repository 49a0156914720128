/** Python's `json` also writes NaN and Infinity, which become strings here. Undefined if unreadable. */
export function parseJson(text: string | undefined): unknown {
  const strict = text?.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/gs, (token) =>
    token.startsWith('"') ? token : `"text/plain+float:${token}"`,
  );
  try {
    return JSON.parse(strict ?? "");
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A string, number or boolean as text. Anything else is empty. */
export const asText = (value: unknown): string =>
  typeof value === "object" || value === undefined ? "" : String(value);
