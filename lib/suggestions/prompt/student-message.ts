import type { Veil } from "@/lib/anonymity/veil";
import type { Blueprint } from "@/lib/answers/blueprint";
import { isStudents, proseIn } from "@/lib/answers/cells";
import type { Excerpt } from "@/lib/answers/excerpt";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { RebuiltCell, Score } from "@/lib/dialects/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import type { Omissions } from "./omissions";
import { outputText } from "./output-text";
import { quote, withoutStrangers } from "./quote";

const MOST_CELLS = 60;
const ANSWER_CHARACTERS = 20_000;
const OUTPUT_CHARACTERS = 8000;

export type Work = {
  blueprint: Blueprint;
  excerpt: Excerpt<RebuiltCell>;
  /** The whole notebook, whose instructor's words the veil takes for no names. */
  cells: RebuiltCell[];
  /** Both absent where nothing was run, or the mode takes nothing from it. */
  run?: NotebookRun;
  score?: Score;
  veil: Veil;
};

/** A quiz's answer is all its choices, ticked or not. */
const textOf = ({ source, choices }: RebuiltCell): string =>
  choices?.map(({ chosen, text }) => `${chosen ? "☑" : "☐"} ${text}`).join("\n") ?? source;

/** Text is veiled whole, as a name that was cut in two would not be recognised. */
function veiledCells(chosen: RebuiltCell[], work: Work, left: Omissions) {
  const { blueprint, cells, run, veil } = work;
  const results = new Map(run?.cells.map((result) => [result.id, result]));
  const plain = chosen.map((cell) => {
    const isProse = cell.type !== "code" || proseIn(cell, blueprint) !== undefined;
    const result = literalMarkdown(cell.source) === undefined ? results.get(cell.id) : undefined;
    const text = result ? outputText(result, cell.source, left) : "";
    const outputs: Output[] = [{ type: "stream", name: "stdout", text }];
    const source = cell.role === "test" ? "" : left.withoutFigures(textOf(cell), isProse);
    // The veil leaves the instructor's choices alone, but a removed one is read from the submission.
    const choices = cell.choices?.some(({ since }) => since) ? undefined : cell.choices;
    return { type: cell.type, role: cell.role, source, choices, outputs, state: result?.state };
  });
  const instructions = cells
    .filter((cell) => !isStudents(cell))
    .map(({ type, role, source }) => ({ type, role, source, outputs: [], state: undefined }));
  const veiled = veil.cells([...plain, ...instructions]).slice(0, plain.length);
  return veiled.map(({ outputs: [output], source, ...cell }) => ({
    ...cell,
    source: withoutStrangers(source),
    output: withoutStrangers(output?.type === "stream" ? output.text : ""),
  }));
}

/** All that the student wrote or their code printed, as one JSON document. */
export function studentMessage(work: Work, left: Omissions): string {
  const { excerpt, run, score, veil } = work;
  const written = excerpt.work.slice(0, MOST_CELLS);
  if (excerpt.work.length > MOST_CELLS) left.note(`all but the first ${MOST_CELLS} cells`);
  const tests = run ? excerpt.cells.filter((cell) => !excerpt.work.includes(cell)) : [];
  const cells = veiledCells([...written, ...tests.slice(0, MOST_CELLS)], work, left);
  const sources = left.fit(
    cells.map(({ source }) => source),
    ANSWER_CHARACTERS,
    "a long answer",
  );
  const [detail, ...outputs] = left.fit(
    [withoutStrangers(veil.text(score?.detail ?? "")), ...cells.map(({ output }) => output)],
    OUTPUT_CHARACTERS,
    "the output",
  );
  const ran = cells.map(({ state }, at) => ({ run: state, output: outputs[at] || undefined }));
  const isTested = score && excerpt.plan.question.kind === "auto";
  return quote({
    answer: written.map((cell, at) => ({
      type: cell.type,
      unchanged_from_starter: isStudents(cell) ? undefined : true,
      text: sources[at],
      ...ran[at],
    })),
    tests: isTested
      ? {
          ...{ result: score.outcome ?? OUTCOMES[score.state], points: score.points },
          ...{ detail: detail || undefined, cells: ran.slice(written.length) },
        }
      : undefined,
    not_sent: left.list(),
  });
}
