import { isCourseFile } from "@/lib/dialects/course-files";
import { dialectsFor } from "@/lib/dialects/list";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { inspectSource, readSource, type SourceNotebook } from "@/lib/dialects/source";
import { leakWarnings } from "@/lib/leaks/find-leaks";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { NamedBytes } from "@/lib/notebook/types";

/** The dialects that could read a notebook, and what each would find. None if there is no choice. */
export function dialectChoices(files: NamedBytes[], { path, notebook }: SourceNotebook) {
  const dialects = dialectsFor(notebook.format);
  if (dialects.length < 2) return [];
  const needed = files.filter((file) => file.path === path || isCourseFile(file));
  return dialects.map(({ id, name }) => {
    const source = readSource(needed, { chosen: { [path]: id } });
    const { questions, problems } = inspectSource(source, []);
    const error = problems.find(isBlocking);
    return {
      ...{ id, name, questions: questions.length },
      max: sumOfMax(questions),
      /** Why it could not be chosen. */
      error: error ? describeProblem({ ...error, file: undefined }) : null,
      leaks: error ? 0 : leakWarnings(source).length,
    };
  });
}
