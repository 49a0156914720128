import type { SubmissionRepair } from "@/lib/dialects/submission";
import type { Score, ShownCell } from "@/lib/dialects/types";
import type { Assessment } from "@/lib/grading/assessments";
import type { Output } from "@/lib/notebook/types";
import type { ShownNotebook } from "@/lib/render/types";
import { nameBlanker } from "./blank-names";
import { fileRenamer } from "./file-names";
import type { Identity } from "./find-names";
import { wordsIn } from "./flatten";
import { repairWithoutNames, unreadableWithoutNames, withoutPaths } from "./messages";

type Files = { path: string }[];
type AnyCell = Pick<ShownCell, "type" | "source" | "role"> &
  Partial<Pick<ShownCell, "outputs" | "note" | "attachments" | "choices">>;
type Surroundings = { roster?: Identity[]; submitted?: Files; provided?: Files };
type Blank = (text: string) => string;

/** A quiz's choices are the instructor's words, and blanking “Newton” would say who ticked it. */
const isStudents = ({ role, choices }: AnyCell) =>
  !choices && (role === "answer" || role === "added");
const isText = (type: string) => /^text\/|json|javascript|marimo|svg/.test(type);

const withKeys = <T>(record: Record<string, T>, blank: Blank) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [blank(name), value]));

function blankOutput(output: Output, blank: Blank): Output {
  if (output.type === "stream") return { ...output, text: blank(output.text) };
  if (output.type === "error") {
    const { name, message, traceback } = output;
    return {
      ...output,
      name: blank(name),
      message: blank(message),
      traceback: traceback.map(blank),
    };
  }
  const data = Object.entries(output.data).map(([type, value]) => [
    type,
    isText(type) ? blank(value) : value,
  ]);
  return { ...output, data: Object.fromEntries(data) };
}

export type Veil = ReturnType<typeof veilOf>;

/** Takes the authors, and the names of their own files, out of whatever one submission says. */
export function veilOf(
  authors: Identity[],
  { roster, submitted = [], provided = [] }: Surroundings = {},
) {
  function blankersFor(cells: AnyCell[]) {
    const instructions = cells.flatMap((cell) => (isStudents(cell) ? [] : cell.source)).join("\n");
    const names = nameBlanker(authors, new Set(wordsIn(instructions)), roster);
    const rename = fileRenamer(submitted, provided, instructions);
    const prose: Blank = (text) => names.prose(rename(text));
    const cell = <C extends AnyCell>(shown: C): C => {
      const { type, source, outputs, note, attachments } = shown;
      const written = isStudents(shown) && {
        source: type === "code" ? names.code(rename(source)) : prose(source),
        ...(attachments && { attachments: withKeys(attachments, prose) }),
      };
      return {
        ...shown,
        ...written,
        ...(outputs && { outputs: outputs.map((output) => blankOutput(output, prose)) }),
        ...(note && { note: prose(note) }),
      };
    };
    return { prose, cell };
  }
  const text = blankersFor([]).prose;

  return {
    text,
    /** Give the instructor's cells too: they stay as they are, and their words are no names. */
    cells: <C extends AnyCell>(cells: C[]): C[] => cells.map(blankersFor(cells).cell),
    notebook(notebook: ShownNotebook): ShownNotebook {
      const { cell, prose } = blankersFor(notebook.cells);
      const images = { ...notebook.images, ...withKeys(notebook.images, prose) };
      return { ...notebook, cells: notebook.cells.map(cell), images };
    },
    score: (score: Score): Score =>
      score.detail ? { ...score, detail: text(score.detail) } : score,
    repair: (repair: SubmissionRepair) => ({
      ...repair,
      message: text(repairWithoutNames(repair)),
    }),
    unreadable: (message: string | null) => message && unreadableWithoutNames(message),
    /** The assignment's faults are in its author's words, and are the same for everyone. */
    failure: (failure: Assessment["failure"]): Assessment["failure"] =>
      failure?.fault === "system"
        ? { ...failure, message: text(withoutPaths(failure.message)) }
        : failure,
  };
}

const same = <T>(value: T): T => value;

/** For those who may know the authors. */
export const NO_VEIL: Veil = {
  text: same,
  cells: same,
  notebook: same,
  score: same,
  repair: same,
  unreadable: same,
  failure: same,
};
