import { notebookKernel, notebookLanguage } from "@/lib/notebook/ipynb";
import type { Cell, NamedBytes, Notebook } from "@/lib/notebook/types";
import { COURSE_FILES } from "../course-files";
import type { SourceProblem } from "../problems";
import type { Reading } from "../reading";
import { directivesIn } from "./autotest";
import { checkMarkers, withStandardMarkers } from "./custom-markers";
import { type Frame, framed, frameIn } from "./header-footer";
import { isProtected, kindOf } from "./markup";
import { planAutotests } from "./plan-autotests";
import type { Prepared } from "./preparation";
import { cutRegions } from "./regions";
import { asProblem, type Settings, settingsIn, templatesName, unappliedIn } from "./settings";
import { stubFor } from "./stubs";

/** What a source's files say about how its Jupyter notebooks are to be read. */
export type Course = {
  settings: Settings;
  problems: SourceProblem[];
  /** A line of the configuration that brings in settings which cannot be read. */
  loadsMoreAt?: number;
  frame: Frame;
  templates?: Uint8Array;
};

export function courseIn(files: NamedBytes[]): Course {
  const settings = settingsIn(files);
  const [own, shared] = [templatesName(settings), COURSE_FILES.templates].map((wanted) =>
    files.find(({ path }) => path === wanted),
  );
  const templates = (own ?? shared)?.bytes;
  const unapplied = unappliedIn(files);
  const { frame, faults } = frameIn(files, settings);
  const loadsMoreAt = unapplied.find(({ loadsMore }) => loadsMore)?.line;
  const problems = [...unapplied.map(asProblem), ...faults];
  return { settings, templates, frame, loadsMoreAt, problems };
}

/** A protected cell is restored in every submission, so one that may hold a solution must lose it. */
function withoutGivenSolution(cell: Cell, settings: Settings, language: string): Cell {
  if (!settings.anywhere?.includes("SOLUTION") || !isProtected(kindOf(cell))) return cell;
  const { rest, faults } = cutRegions(
    cell.source,
    "SOLUTION",
    stubFor(cell.type, language, settings),
  );
  return faults.length === 0 ? { ...cell, source: rest } : cell;
}

/**
 * The notebook as dialects see it: between its header and footer, with its AUTOTEST lines expanded
 * and with the standard markers. An older version is read as it always was.
 */
export function prepare(own: Notebook, path: string, course: Course, reading: Reading): Prepared {
  if (own.format !== "ipynb" || reading.byFormat) return own;
  const { settings, frame, templates, loadsMoreAt } = course;
  const language = notebookLanguage(own);
  const { cells: written, places } = framed(own.cells, frame);
  const kept = reading.expansions?.[path];
  const { pending, expansion, problems } = planAutotests(
    { ...own, cells: written },
    settings,
    templates,
    kept,
  );
  const expanded = new Map(expansion?.cells);
  const ofMarkers = written.flatMap((cell, index) =>
    checkMarkers(cell, settings, loadsMoreAt).map((problem) => ({ ...problem, cell: index + 1 })),
  );
  const cells = written
    .map((cell) => ({ ...cell, source: expanded.get(cell.id) ?? cell.source }))
    .map((cell) => withStandardMarkers(cell, settings, language))
    .map((cell) => withoutGivenSolution(cell, settings, language));
  const preparation = {
    ...{ settings, places, pending, problems: [...ofMarkers, ...problems] },
    planned: new Set(
      written
        .filter(
          (cell) =>
            !expanded.has(cell.id) && directivesIn(cell, settings, notebookKernel(own)).size > 0,
        )
        .map(({ id }) => id),
    ),
    expanded: new Set(expanded.keys()),
  };
  return { ...own, cells, preparation };
}
