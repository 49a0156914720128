import type { Unapplied } from "@/lib/dialects/nbgrader/settings";
import type { Token } from "@/lib/notebook/python-tokens";
import type { Option, Step } from "./evaluate";

/** About nbgrader's own servers, files and logs, or what Markbook does anyway. */
const UNNEEDED = [
  /^(Exchange|Formgrade|Authenticator|JupyterHub|NbGraderAPI|AssignmentList|CourseList)/,
  /^(Db|ZipCollect|Export|CsvExport|Extractor|FileNameCollector|QuickStart|Validat)/,
  /^(ServerApp|NotebookApp|LimitOutput|IgnorePattern|OverwriteCells|GetGrades)\./,
  /\.(log_?[a-z]+|logging_config|permissions|force|create_[a-z]+|no_database|db_url|root)$/,
  /\.(answer_yes|show_config(_json)?|generate_config|display_data_priority)$/,
  /^CourseDirectory\.(groupshared|max_(file|dir)_size|\w+_directory)$/,
  /^Execute(Preprocessor)?\.(interrupt_on_timeout|allow_errors|\w+_timeout|execute_retries)$/,
  /^(ClearMarkScheme\.check_attachment_leakage|InstantiateTests\.use_salt)$/,
];

/** Options that matter, unless they have these values. */
const AS_IT_IS = new Map<string, unknown>([
  ["CourseDirectory.directory_structure", "{nbgrader_step}/{student_id}/{assignment_id}"],
  ["LockCells.lock_all_cells", false],
  ["LockCells.lock_grade_cells", true],
  ["LockCells.lock_readonly_cells", true],
  ["LockCells.lock_solution_cells", true],
]);

const ADVICE: [RegExp, string][] = [
  [/^CourseDirectory\.directory_structure$/, "Use the standard folders."],
  [
    /^(LateSubmissionPlugin|AssignLatePenalties)\./,
    "Set a late penalty on each assignment's Deadlines page.",
  ],
  [/^LockCells\./, "Tests, tasks and read-only cells are locked, and no others."],
  [/^Execute(Preprocessor)?\.kernel_name$/, "Choose the kernel with a profile."],
  [
    /^InstantiateTests\.sanitizers$/,
    "Values lose their quotes, and in R their [1], as by default.",
  ],
  [/preprocessors$/, "Only nbgrader's standard steps are taken, so check the release."],
];

const UNKNOWN_OPTION = "Markbook has no such setting. Check its spelling, or check the release.";
const WOULD_LEAK = "Without it, students could be given what it hides.";
const MARKER_OPTION = /(solution|test|scheme|hashed)_delim[ei]ter/;
const MARKER_LIKE =
  /^(Clear(Solutions|HiddenTests|MarkScheme)|InstantiateTests)\.(begin|end|.*delim)/;
const HAS_MARKERS = /^["']?Clear(Solutions|HiddenTests|MarkScheme)["']?$/;
const RUNS_OTHER_CODE = /^(load_subconfig|exec|runpy)$/;

/** Whether a statement runs other code, or hands it the configuration or a class with markers. */
const loadsMore = (tokens: Token[]): boolean =>
  tokens.some(({ text }, at) => {
    const [next, name = "", afterName] = [1, 2, 3].map((step) => tokens[at + step]?.text);
    if (text === "c") return next !== "=" && !(next === "." && /^[A-Z]/.test(name));
    if (HAS_MARKERS.test(text)) return next !== "." || afterName === "(";
    return RUNS_OTHER_CODE.test(text);
  });

export const isUnneeded = ({ name, value }: Option): boolean =>
  UNNEEDED.some((pattern) => pattern.test(name)) ||
  AS_IT_IS.get(name) === value ||
  (name.endsWith(".enabled") && value === true);

/** For an option that cannot be read, `wanted` is what it has to be. */
export function notApplied({ name, line }: Option, wanted?: string): Unapplied {
  const advice = wanted
    ? `Give it as ${wanted}, outside any block.`
    : (ADVICE.find(([pattern]) => pattern.test(name))?.[1] ?? UNKNOWN_OPTION);
  const message = `This sets ${name.replace(/^\./, "").slice(0, 100)}, which is not applied.`;
  if (!MARKER_OPTION.test(name) && !MARKER_LIKE.test(name)) {
    return { severity: "warning", line, message: `${message} ${advice}` };
  }
  const fix = wanted ? advice : "Check its spelling.";
  return { severity: "error", line, message: `${message} ${WOULD_LEAK} ${fix}` };
}

/** A marker that is misread matches nothing, and so hides nothing. */
export function misread({ name, line, value }: Option): Unapplied[] {
  if (!MARKER_OPTION.test(name) || typeof value !== "string" || /^\p{ASCII}*$/u.test(value))
    return [];
  const message = `The file is not UTF-8, so "${value.slice(0, 100)}" may be misread. ${WOULD_LEAK} Save the file as UTF-8.`;
  return [{ severity: "error", line, message }];
}

/** Nothing, if the options that the statement sets say all that there is to say. */
export function notRead({ line, tokens, options, isSkipped }: Step): Unapplied[] {
  const keys = new Set(options.map((name) => name.split(".").at(-1)));
  // A variable may have such a name, but not an attribute, a keyword or a key.
  const isAccountedFor = ({ kind, text, depth }: Token, at: number) =>
    keys.has(text.replace(/^["']|["']$/g, "")) ||
    (kind === "name" &&
      tokens[at - 1]?.text !== "." &&
      (depth === 0 || tokens[at + 1]?.text !== "="));
  if (tokens.some((token, at) => MARKER_OPTION.test(token.text) && !isAccountedFor(token, at))) {
    const message = `This seems to set a marker, and cannot be read. ${WOULD_LEAK} Write it as c.Class.option = "text", outside any block.`;
    return [{ severity: "error", line, message }];
  }
  if (!isSkipped) return [];
  const isOpenEnded = loadsMore(tokens);
  if (options.length > 0 && !isOpenEnded) return [];
  const message =
    "This is not understood, as the file is never run. Write any setting that it makes as c.Class.option = value, outside any block.";
  return [{ severity: "warning", line, message, ...(isOpenEnded && { loadsMore: true }) }];
}
