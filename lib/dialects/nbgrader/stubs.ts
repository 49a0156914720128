import type { Cell } from "@/lib/notebook/types";
import type { Settings } from "./settings";

const TEXT_STUB = ["YOUR ANSWER HERE"];
const MATLAB_STUB = ["% YOUR CODE HERE", "error('No Answer Given!')"];

/** For languages that nbgrader has no stub for, and in which `#` starts no comment. */
const COMMENT_SIGNS: [RegExp, string][] = [
  [/^(c|c\+\+\d*|c#|f#|go|groovy|javascript|typescript|kotlin|rust|scala|swift|stata)$/i, "//"],
  [/^(sql|sqlite|haskell|lua)$/i, "--"],
  [/^(scheme|racket|clojure|common-lisp)$/i, ";;"],
];

const CODE_STUBS = new Map([
  ["python", ["# YOUR CODE HERE", "raise NotImplementedError()"]],
  ["r", ["# YOUR CODE HERE", "fail()"]],
  ["matlab", MATLAB_STUB],
  ["octave", MATLAB_STUB],
  ["sas", ["/* YOUR CODE HERE */", " %notImplemented;"]],
  ["java", ["// YOUR CODE HERE"]],
]);

function customStub(language: string, { codeStubs = {} }: Settings): string | undefined {
  const same = (name: string) => name.toLowerCase() === language.toLowerCase();
  return Object.entries(codeStubs).find(([name]) => same(name))?.[1];
}

export const hasStub = (language: string, settings: Settings = {}): boolean =>
  CODE_STUBS.has(language.toLowerCase()) || customStub(language, settings) !== undefined;

export function fallbackStub(language: string): string {
  const [, sign = "#"] = COMMENT_SIGNS.find(([names]) => names.test(language)) ?? [];
  return `${sign} YOUR CODE HERE`;
}

/** The lines that stand in for a solution. */
export function stubFor(type: Cell["type"], language: string, settings: Settings = {}): string[] {
  if (type !== "code") return settings.textStub?.split("\n") ?? TEXT_STUB;
  const standard = CODE_STUBS.get(language.toLowerCase()) ?? [fallbackStub(language)];
  return customStub(language, settings)?.split("\n") ?? standard;
}

export const isStandardStub = (type: Cell["type"], language: string, stub: string): boolean =>
  stub === stubFor(type, language).join("\n");

/** Every standard stub starts with a comment. */
export const asComment = (text: string, language: string): string =>
  stubFor("code", language)[0]?.replace("YOUR CODE HERE", text) ?? text;
