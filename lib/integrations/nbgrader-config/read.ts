import { CONFIG_FILE, type Unapplied } from "@/lib/dialects/nbgrader/settings";
import { UserError } from "@/lib/errors";
import { type Applied, LIST_DEFAULTS, RULES } from "./applied";
import { evaluate, type Option } from "./evaluate";
import { isUnneeded, misread, notApplied, notRead } from "./unapplied";

const MAX_CHARACTERS = 1_000_000;
const MAX_LISTED = 50;
const LONGEST_CELL_SECONDS = 3600;

/** These say which course this is and where its files are, so even a block's value is taken. */
const PLACES = [
  "CourseDirectory.course_id",
  "Exchange.course_id",
  "CourseDirectory.source_directory",
  "CourseDirectory.submitted_directory",
];

export type NbgraderConfig = Omit<Applied, "timeouts"> & {
  code?: string;
  source?: string;
  submitted?: string;
  cellSeconds?: number;
  unapplied: Unapplied[];
  /** The names of options that have no bearing on Markbook. */
  unneeded: string[];
};

function cellSecondsOf({ Execute, ExecutePreprocessor }: Applied["timeouts"]) {
  const seconds = Execute === undefined ? ExecutePreprocessor : Execute;
  if (seconds === undefined) return undefined;
  return seconds && seconds > 0 ? Math.min(seconds, LONGEST_CELL_SECONDS) : LONGEST_CELL_SECONDS;
}

/** nbgrader passes over "delimiter" where it has "delimeter", but the author meant a marker. */
const ruleFor = ({ name }: Option) =>
  RULES.get(name) ?? RULES.get(name.replace("delimiter", "delimeter"));

/** By line. Past the limit only errors are kept, which are what matters then. */
function listed(all: Unapplied[]): Unapplied[] {
  const rank = ({ severity, loadsMore }: Unapplied) =>
    severity === "error" ? 0 : loadsMore ? 1 : 2;
  const shown = all
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MAX_LISTED)
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (shown.length === all.length) return shown;
  const message = `${all.length - shown.length} more lines are not applied.`;
  return [...shown, { severity: "warning", message }];
}

/** The file is Python, and is never run. `code` has `\n` line ends. */
export function readNbgraderConfig(code: string, isEncodingGuessed = false): NbgraderConfig {
  if (code.length > MAX_CHARACTERS) {
    throw new UserError(`${CONFIG_FILE} is larger than 1 MB.`, "too_large");
  }
  const { options, steps } = evaluate(code, LIST_DEFAULTS);
  const applied: Applied = { settings: {}, timeouts: {} };
  const places = new Map<string, string>();
  const unapplied = [
    ...steps.flatMap(notRead),
    ...(isEncodingGuessed ? options.flatMap(misread) : []),
  ];
  const unneeded: string[] = [];
  for (const option of options) {
    const { name, value, perhaps = value } = option;
    const rule = ruleFor(option);
    if (PLACES.includes(name)) {
      if (typeof perhaps === "string") places.set(name, perhaps.trim());
      else unapplied.push(notApplied(option, "plain text"));
    } else if (rule) {
      if (!rule.apply(value, applied)) unapplied.push(notApplied(option, rule.wanted));
    } else if (isUnneeded(option)) unneeded.push(name);
    else unapplied.push(notApplied(option));
  }
  const [id, oldId, source, submitted] = PLACES.map((name) => places.get(name));
  const { timeouts, ...rest } = applied;
  return {
    ...{ ...rest, code: id || oldId, source, submitted, unneeded },
    cellSeconds: cellSecondsOf(timeouts),
    unapplied: listed(unapplied),
  };
}
