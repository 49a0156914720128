import { placed } from "@/lib/dialects/nbgrader/preparation";
import type { SourceProblem } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import type { SourceNotebook } from "@/lib/dialects/source";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { type Amount, exactly, mergeAmounts } from "./amounts";
import { compareHeadings, maxOfKind } from "./compare";
import { type Grid, pointGrid } from "./grid";

type Listed = Pick<Question, "id" | "kind" | "max">;

/** What some questions are worth. */
export type Worth = { auto: number; manual: number; max: number };

/** A heading, or with no `amounts` the questions that are under none. */
export type PointRow = {
  notebook: string;
  name: string;
  depth: number;
  amounts: Amount[];
  isSubtotal: boolean;
  disagrees: boolean;
  questions: Listed[];
  /** A subtotal's takes in the questions of its subheadings. */
  worth: Worth;
};

export type PointTable = {
  rows: PointRow[];
  total: Amount[];
  worth: Worth;
  problems: SourceProblem[];
};

const listed = ({ id, kind, max }: Listed): Listed => ({ id, kind, max });

const worthOf = (questions: Listed[]): Worth => ({
  auto: maxOfKind(questions, "auto"),
  manual: maxOfKind(questions, "manual"),
  max: sumOfMax(questions),
});

function notebookTable(source: SourceNotebook, all: Question[]) {
  const { path, notebook } = source;
  const asked = all.filter((question) => question.notebook === path);
  const { sections, loose, total, problems } = compareHeadings(source, asked);
  const rows = sections.map(
    ({ part: { name, depth, amounts, isSubtotal }, questions, within, warnings }): PointRow => ({
      ...{ notebook: path, name, depth, amounts, isSubtotal },
      disagrees: warnings.length > 0,
      questions: questions.map(listed),
      worth: worthOf(isSubtotal ? within : questions),
    }),
  );
  const unheaded = (name: string, questions: Question[]): PointRow => ({
    ...{ notebook: path, name, depth: 0, amounts: [], isSubtotal: false, disagrees: false },
    questions: questions.map(listed),
    worth: worthOf(questions),
  });
  if (rows.length === 0) rows.push(...loose.map((question) => unheaded(question.id, [question])));
  else if (notebook.format === "quiz") {
    // Each question is a heading, which gives 1 point without saying so.
    const starts = sections.map(({ within }) => asked.findIndex((each) => within.includes(each)));
    for (const question of loose.toReversed()) {
      const amounts = [{ type: "", points: question.max, extra: false }];
      const title = question.wording?.text.split("\n")[0] ?? "";
      const name = rows.some((row) => row.name === title) ? `${title} (${question.id})` : title;
      const above = starts.findLastIndex((start) => start >= 0 && start < asked.indexOf(question));
      rows.splice(above + 1, 0, { ...unheaded(name, [question]), amounts });
      total.push(...amounts);
    }
  } else if (loose.length > 0) rows.push(unheaded("Under no heading", loose));
  return { rows, total, problems: problems.map((problem) => placed(notebook, path, problem)) };
}

export function pointTable(notebooks: SourceNotebook[], questions: Question[]): PointTable {
  const tables = notebooks.map((notebook) => notebookTable(notebook, questions));
  return {
    rows: tables.flatMap(({ rows }) => rows),
    total: mergeAmounts(tables.flatMap(({ total }) => total)),
    worth: worthOf(questions),
    problems: tables.flatMap(({ problems }) => problems),
  };
}

export const hasHeadings = ({ rows }: PointTable): boolean =>
  rows.some(({ amounts }) => amounts.length > 0);

export const hasSeveralNotebooks = ({ rows }: PointTable): boolean =>
  new Set(rows.map(({ notebook }) => notebook)).size > 1;

/** The table of `markbook points`, with the questions' columns after it. */
export function tableAsGrid(table: PointTable): Grid {
  const isMixed = hasSeveralNotebooks(table);
  const rows = table.rows.map((row) => ({
    ...row,
    name: isMixed ? `${row.notebook}: ${row.name}` : row.name,
  }));
  const figures = ({ auto, manual, max }: Worth) => [auto, manual, max];
  const right: Grid = [
    ["automatic", "by hand", "questions total"],
    ...rows.map(({ worth }) => figures(worth)),
    figures(table.worth),
  ];
  if (!hasHeadings(table)) {
    const names = ["question", ...rows.map(({ name }) => name), "total"];
    return right.map((cells, at) => [names[at] ?? "", ...cells]);
  }
  const lists = rows.map(({ questions }) =>
    questions.map(({ id, max }) => `${id} (${exactly(max)})`).join(", "),
  );
  const last = ["questions", ...lists];
  return pointGrid(rows, table.total).map((cells, at) => [
    ...cells,
    ...(right[at] ?? [null, null, null]),
    last[at] ?? null,
  ]);
}
