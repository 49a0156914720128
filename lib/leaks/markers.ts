import { quizLines } from "@/lib/notebook/quiz-lines";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";

export type SecretKind = "solution" | "hidden test" | "mark scheme" | "text for staff";

/** Every dialect's markers. They are read here too, so that a dialect's mistake can be caught. */
const REGIONS: { kind: SecretKind; opens: RegExp; closes: RegExp }[] = [
  {
    kind: "solution",
    opens: /BEGIN SOLUTION|YOUR CODE BEGINS/,
    closes: /END SOLUTION|YOUR CODE ENDS/,
  },
  { kind: "hidden test", opens: /BEGIN HIDDEN TESTS/, closes: /END HIDDEN TESTS/ },
  { kind: "mark scheme", opens: /BEGIN MARK SCHEME/, closes: /END MARK SCHEME/ },
];

/** `first` is the index of its opening marker's line. */
export type Region = { kind: SecretKind; first: number; lines: string[] };

/** A cell's closed regions, and its lines outside them. */
export function splitByMarkers(source: string): { regions: Region[]; unmarked: string[] } {
  const regions: Region[] = [];
  const unmarked: string[] = [];
  let open: (Region & { closes: RegExp }) | undefined;
  for (const [index, line] of source.split("\n").entries()) {
    const opened = REGIONS.find(({ opens }) => opens.test(line));
    if (!open && opened && !opened.closes.test(line)) open = { ...opened, first: index, lines: [] };
    else if (!open) unmarked.push(line);
    else if (!open.closes.test(line)) open.lines.push(line);
    else {
      regions.push({ kind: open.kind, first: open.first, lines: open.lines });
      open = undefined;
    }
  }
  return { regions, unmarked: unmarked.concat(open?.lines ?? []) };
}

const MARKER = "(?:BEGIN|END)[ _-](?:SOLUTION|HIDDEN[ _-]TESTS?|MARK[ _-]SCHEME)";
const FRAME = String.raw`[ \t#%/*;=<!>-]`;
const LEFTOVER = new RegExp(
  `^${FRAME}{0,80}${MARKER}${FRAME}{0,80}$|^[#!] ?grader_only\\b|^_grader_only *= *True`,
  "im",
);

/** A marker on a line of its own. One that a sentence mentions is none. */
export const leftoverMarker = (text: string): string | undefined => LEFTOVER.exec(text)?.[0].trim();

/** A quiz's key is marked with nothing but ticks. */
export const hasTick = ({ bytes }: NamedBytes): boolean =>
  quizLines(decodeText(bytes).text).lines.some(
    ({ kind, text }) => kind === "box" && /^- \[ {0,3}x/i.test(text),
  );
