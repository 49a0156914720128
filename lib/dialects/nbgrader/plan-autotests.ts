import { createHash } from "node:crypto";
import { notebookKernel, notebookLanguage } from "@/lib/notebook/ipynb";
import type { Notebook } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import { error, warning } from "../problems";
import type { Problem } from "../types";
import { type Autotests, directivesIn, type Expansion, mayExpand } from "./autotest";
import { AutotestFault } from "./jinja";
import { markerFor, type Settings, templatesName } from "./settings";
import { readTemplates } from "./templates";

const MAX_SNIPPETS = 1000;

const NOT_A_TEST =
  "This AUTOTEST line is not in a test, so it stays a comment. Make the cell an autograded test.";
const NOTHING_NAMED = "This AUTOTEST line names nothing to test. Add an expression to it.";

/** The expansion that was `kept`, or else what there is to expand, and what is wrong before any run. */
export function planAutotests(
  source: Notebook,
  settings: Settings,
  templateFile: Uint8Array | undefined,
  kept: Expansion | undefined,
): { pending?: Autotests; expansion?: Expansion; problems: Problem[] } {
  const [kernel, language] = [notebookKernel(source), notebookLanguage(source)];
  const problems: Problem[] = [];
  const cells = source.cells.map((cell, index) => {
    const directives = directivesIn(cell, settings, kernel);
    const [line] = directives.keys();
    if (line && !mayExpand(cell, settings)) {
      problems.push({ ...warning(NOT_A_TEST, index + 1), line });
      directives.clear();
    }
    return {
      cell,
      directives,
      namesAutotest: cell.source.includes(markerFor(settings, "AUTOTEST")),
    };
  });
  const all = cells.flatMap(({ directives }, index) =>
    [...directives].map(([line, directive]) => ({ ...directive, at: { cell: index + 1, line } })),
  );
  const [first] = all;
  if (!first) return { problems };
  for (const { snippets, at } of all) {
    if (snippets.length === 0) problems.push({ ...warning(NOTHING_NAMED), ...at });
  }
  const name = templatesName(settings);
  if (templateFile && decodeText(templateFile).encoding === "windows-1252") {
    problems.push(
      warning(`${name} is not UTF-8, so its accented or non-Latin letters may be misread.`),
    );
  }
  const digest = createHash("sha256")
    .update(JSON.stringify(source.cells.map((cell) => [cell.id, cell.source])))
    .digest("hex");
  if (kept?.digest === digest) return { expansion: kept, problems };

  if (!templateFile) {
    const message = `There is no ${name} beside the notebook or at the top of its course, so AUTOTEST lines stay comments. Work that passes the rest of such a test is marked by hand.`;
    return { problems: [...problems, { ...warning(message), ...first.at }] };
  }
  const refused = (message: string, { at } = first) => ({
    problems: [...problems, { ...error(message), ...at }],
  });
  if (all.flatMap(({ snippets }) => snippets).length > MAX_SNIPPETS) {
    return refused(`A notebook's AUTOTEST lines may name at most ${MAX_SNIPPETS} expressions.`);
  }
  try {
    const templates = readTemplates(name, templateFile, { kernel, language });
    const hashed = all.find(({ isHashed }) => isHashed);
    if (hashed && !templates.hash) return refused(`${name} has no hash for this line.`, hashed);
    return { pending: { cells, templates, language, digest }, problems };
  } catch (fault) {
    if (fault instanceof AutotestFault) return refused(fault.message);
    throw fault;
  }
}
