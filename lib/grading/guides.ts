import { LRUCache } from "lru-cache";
import type { Version } from "@/lib/assignments/versions";
import { cutSecrets, withoutMarkers } from "@/lib/dialects/nbgrader/regions";
import type { Question } from "@/lib/dialects/questions";
import { renderCode } from "@/lib/render/code";
import { renderMarkdown } from "@/lib/render/markdown";
import { type Blueprints, loadBlueprints, versionKey } from "@/lib/submissions/blueprints";

type Guide = { modelAnswerHtml: string | null; markSchemeHtml: string | null };

/** The source's own answer cells, for a question that names only its tests or its task. */
function solvedCells({ source, byPath }: Blueprints, question: Question) {
  const solved = source.notebooks.find(({ path }) => path === question.notebook);
  const plan = byPath
    .get(question.notebook)
    ?.plans.find((each) => each.question.id === question.id);
  if (!solved || !plan) return [];
  const starters = new Map([...plan.slots].map((slot) => [slot.id, slot.source]));
  return solved.dialect
    .rebuild(solved.notebook, solved.notebook)
    .cells.filter(({ id, source }) => starters.has(id) && starters.get(id) !== source)
    .map(({ type, source }) => ({
      type,
      source: withoutMarkers(cutSecrets(source).source, "SOLUTION"),
    }));
}

export const modelAnswerOf = (blueprints: Blueprints, question: Question) =>
  question.guide?.modelAnswer ? [question.guide.modelAnswer] : solvedCells(blueprints, question);

async function renderGuides(version: Version): Promise<Guide[]> {
  const blueprints = await loadBlueprints(version);
  return version.questions.map((question) => {
    const { markScheme } = question.guide ?? {};
    const { language = "python" } = blueprints.byPath.get(question.notebook) ?? {};
    const parts = modelAnswerOf(blueprints, question).map(({ type, source }) =>
      type === "code" ? renderCode(source, language) : renderMarkdown(source, "notebook"),
    );
    return {
      modelAnswerHtml: parts.join("") || null,
      markSchemeHtml: markScheme ? renderMarkdown(markScheme) : null,
    };
  });
}

const recent = new LRUCache<string, Guide[], Version>({
  max: 12,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => renderGuides(context),
});

/** The model answer and mark scheme of each of a version's questions. For staff only. */
export const loadGuides = (version: Version): Promise<Guide[]> =>
  recent.forceFetch(versionKey(version), { context: version });
