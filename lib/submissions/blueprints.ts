import { LRUCache } from "lru-cache";
import { type Blueprint, blueprintOf } from "@/lib/answers/blueprint";
import { loadSource } from "@/lib/assignments/load-source";
import type { Version } from "@/lib/assignments/versions";
import { isCourseFile } from "@/lib/dialects/course-files";
import type { Source } from "@/lib/dialects/source";
import { shared } from "@/lib/process-wide";

export type Blueprints = {
  /** The notebooks alone: the data beside them may be large, and no answer is rebuilt from it. */
  source: Source;
  /** By the notebook's path. */
  byPath: Map<string, Blueprint>;
};

async function read({ files, reading, questions }: Version): Promise<Blueprints> {
  const candidates = files.filter(
    (file) => /^[^/]+\.(ipynb|py|md|markdown)$/i.test(file.path) || isCourseFile(file),
  );
  const source = { ...(await loadSource({ files: candidates, reading })), support: [] };
  const blueprints = source.notebooks.map((notebook) => {
    const asked = questions.filter((question) => question.notebook === notebook.path);
    return [notebook.path, blueprintOf(notebook, asked)] as const;
  });
  return { source, byPath: new Map(blueprints) };
}

/** A version's questions are settled only once its source has been run. */
export const versionKey = ({ id, validatedAt }: Version): string =>
  `${id} ${validatedAt?.getTime()}`;

const recent = shared(
  "blueprints",
  () =>
    new LRUCache<string, Blueprints, Version>({
      max: 12,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => read(context),
    }),
);

/** Where a version's answers are. Callers share the result, and must not change it. */
export const loadBlueprints = (version: Version): Promise<Blueprints> =>
  recent.forceFetch(versionKey(version), { context: version });
