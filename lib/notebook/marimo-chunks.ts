import { endOf, type Token, tokenise } from "./python-tokens";

/** A line that opens a cell or the closing `__main__` guard. `m` would also break at U+2028. */
const BOUNDARY =
  /(?<![^\n])(?:@app\.(?:cell|function|class_definition)\b|(?:async +)?with +app\.setup\b|app\._unparsable_cell\(|if +__name__\b)/g;

/** Each failed search for a string's end may read the rest of the file, so their number is capped. */
const MAX_FAILED_SEARCHES = 10;

function nextBoundary(text: string, from: number): number {
  BOUNDARY.lastIndex = from;
  return BOUNDARY.exec(text)?.index ?? text.length;
}

/** An unclosed string runs on to the quotes that open another, as in `mo.md(r"""`. */
function endsAtOpeningQuotes(text: string, string: Token): boolean {
  const before = string.text.slice(-40, -3);
  return /[(=,] ?[rbf]{0,2}$/i.test(before) || /\w/.test(text.charAt(endOf(string)));
}

/** Where a chunk ends if the boundaries inside its strings are only text, as in a tutorial. */
function endPastStrings(text: string, start: number): number | undefined {
  let end = nextBoundary(text, start + 1);
  for (const token of tokenise(text, start)) {
    if (token.start >= end) return token.depth === 0 ? end : undefined;
    if (token.unclosed) return undefined;
    if (endOf(token) <= end) continue;
    if (endsAtOpeningQuotes(text, token)) return undefined;
    end = nextBoundary(text, endOf(token));
  }
  return end;
}

function endsInsideString(chunk: string): boolean {
  let last: Token | undefined;
  for (const token of tokenise(chunk)) last = token;
  return last?.unclosed === true;
}

/**
 * Cuts a file before each cell. The first chunk is the header, and may be empty. Each is cut on its
 * own evidence, so an unclosed bracket or string spoils one cell only.
 */
export function* chunksOf(text: string): Generator<string> {
  let failedSearches = 0;
  let start = 0;
  let end = nextBoundary(text, 0);
  do {
    if (failedSearches < MAX_FAILED_SEARCHES && endsInsideString(text.slice(start, end))) {
      const further = endPastStrings(text, start);
      if (further === undefined) failedSearches++;
      end = further ?? end;
    }
    yield text.slice(start, end);
    start = end;
    end = nextBoundary(text, start + 1);
  } while (start < text.length);
}
