import { isStudents } from "@/lib/answers/cells";
import { excerptsOf } from "@/lib/answers/excerpt";
import type { Version } from "@/lib/assignments/versions";
import type { CellRole } from "@/lib/notebook/run";
import type { ShownNotebook } from "@/lib/render/types";
import { loadBlueprints } from "./blueprints";
import { cellHtml } from "./cell-html";

export type MarkingCell = {
  id: string;
  html: string;
  role: CellRole;
  /** Only where the role is `answer` or `added`. */
  source?: string;
  /** Beside `source`: the cell's text as released, or null if the student added it. */
  starter?: string | null;
};

export type MarkingExcerpt = {
  questionId: string;
  notebook: string;
  promptIds: string[];
  /** Answers, added cells and tests, in the notebook's order. None if the notebook is missing. */
  cellIds: string[];
};

const idsOf = (cells: { id: string }[] = []) => cells.map(({ id }) => id);

/** The notebooks as the marking desk takes them, and each question's part of them. */
export async function markingView(version: Version, notebooks: ShownNotebook[]) {
  const { byPath } = await loadBlueprints(version);
  const found = new Map(
    notebooks
      .flatMap(({ path, cells }) => {
        const blueprint = byPath.get(path);
        return blueprint ? excerptsOf(blueprint, cells) : [];
      })
      .map((excerpt) => [excerpt.plan.question.id, excerpt]),
  );
  return {
    notebooks: notebooks.map((notebook) => ({
      path: notebook.path,
      cells: notebook.cells.map((cell): MarkingCell => {
        const { id, role, source } = cell;
        const starter = byPath.get(notebook.path)?.cells.get(id)?.source ?? null;
        return {
          id,
          html: cellHtml(cell, notebook),
          role,
          ...(isStudents(cell) && { source, starter }),
        };
      }),
    })),
    excerpts: version.questions.map(
      ({ id, notebook }): MarkingExcerpt => ({
        questionId: id,
        notebook,
        promptIds: idsOf(found.get(id)?.prompts),
        cellIds: idsOf(found.get(id)?.cells),
      }),
    ),
  };
}
