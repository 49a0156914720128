import { z } from "zod";
import type { Settings } from "@/lib/dialects/nbgrader/settings";

/** All that is taken from nbgrader_config.py. */
export type Applied = {
  settings: Settings;
  /** By assignment. */
  overwritable?: Record<string, string[]>;
  lateEarnsZero?: boolean;
  /** By the class that it was set on. Null, or less than 1, is no limit. */
  timeouts: Record<string, number | null>;
};

/** `apply` says whether the value was of the kind that `wanted` describes. */
type Rule = { wanted: string; apply: (value: unknown, to: Applied) => boolean };

const rule = <T>(schema: z.ZodType<T>, wanted: string, use: (value: T, to: Applied) => void) => ({
  wanted,
  apply(value: unknown, to: Applied) {
    const parsed = schema.safeParse(value);
    if (parsed.success) use(parsed.data, to);
    return parsed.success;
  },
});

const dictionary = <T>(item: z.ZodType<T>) =>
  z.map(z.string(), item).transform((map): Record<string, T> => Object.fromEntries(map));

const TEXT = "plain text";
const LIST = "a list of plain text";
const DICTIONARY = "a dictionary of plain text";
const texts = z.array(z.string());

const setting = <K extends keyof Settings>(key: K, schema: z.ZodType<Settings[K]>, kind: string) =>
  rule(schema, kind, (value, { settings }) => {
    settings[key] = value;
  });

const oneLine = z.string().refine((text) => text.trim() !== "" && !/[\r\n]/.test(text));

const marker = (standard: string) =>
  rule(oneLine, "one line of plain text", (value, { settings }) => {
    if (value !== standard) settings.markers = { ...settings.markers, [standard]: value };
  });

const enforced = (what: string) =>
  rule(z.boolean(), "True or False", (isEnforced, { settings }) => {
    if (!isEnforced) settings.anywhere = [...(settings.anywhere ?? []), what].sort();
  });

const timeout = (owner: string) =>
  rule(z.int().nullable(), "a whole number", (seconds, { timeouts }) => {
    timeouts[owner] = seconds;
  });

const path = z.string().transform((text) => text.normalize("NFC") || undefined);

/** nbgrader still takes one stub for a dictionary with Python's. */
const stubs = z.union([dictionary(z.string()), z.string().transform((python) => ({ python }))]);

/** "delimeter" is nbgrader's spelling. */
export const RULES = new Map<string, Rule>(
  Object.entries({
    "ClearSolutions.begin_solution_delimeter": marker("BEGIN SOLUTION"),
    "ClearSolutions.end_solution_delimeter": marker("END SOLUTION"),
    "ClearSolutions.code_stub": setting("codeStubs", stubs, DICTIONARY),
    "ClearSolutions.text_stub": setting("textStub", z.string(), TEXT),
    "ClearSolutions.enforce_metadata": enforced("SOLUTION"),
    "ClearHiddenTests.begin_test_delimeter": marker("BEGIN HIDDEN TESTS"),
    "ClearHiddenTests.end_test_delimeter": marker("END HIDDEN TESTS"),
    "ClearHiddenTests.enforce_metadata": enforced("HIDDEN TESTS"),
    "ClearMarkScheme.begin_mark_scheme_delimeter": marker("BEGIN MARK SCHEME"),
    "ClearMarkScheme.end_mark_scheme_delimeter": marker("END MARK SCHEME"),
    "ClearMarkScheme.enforce_metadata": enforced("MARK SCHEME"),
    "IncludeHeaderFooter.header": setting("header", path, TEXT),
    "IncludeHeaderFooter.footer": setting("footer", path, TEXT),
    "InstantiateTests.autotest_delimiter": marker("AUTOTEST"),
    "InstantiateTests.hashed_delimiter": marker("HASHED"),
    "InstantiateTests.autotest_filename": setting("templates", path, TEXT),
    "InstantiateTests.comment_strs": setting("commentSigns", dictionary(oneLine), DICTIONARY),
    "InstantiateTests.enforce_metadata": enforced("AUTOTEST"),
    "CourseDirectory.ignore": setting("ignore", texts, LIST),
    "CourseDirectory.include": setting("include", texts, LIST),
    "LateSubmissionPlugin.penalty_method": rule(
      z.enum(["none", "zero"]),
      '"none" or "zero"',
      (method, to) => {
        if (method === "zero") to.lateEarnsZero = true;
      },
    ),
    "Execute.timeout": timeout("Execute"),
    "ExecutePreprocessor.timeout": timeout("ExecutePreprocessor"),
    "Autograde.exclude_overwriting": rule(dictionary(texts), "a dictionary of lists", (all, to) => {
      to.overwritable = all;
    }),
  }),
);

/** What `append` and `+=` add to. */
export const LIST_DEFAULTS = {
  "CourseDirectory.ignore": [".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"],
  "CourseDirectory.include": ["*"],
};
