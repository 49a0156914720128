import { z } from "zod";
import { db } from "@/db/client";
import { veilFor } from "@/lib/anonymity/load-veil";
import { excerptsOf } from "@/lib/answers/excerpt";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { showCells } from "@/lib/dialects/shown";
import { loadPile } from "@/lib/grading/pile";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { cellHtml } from "@/lib/submissions/cell-html";
import { imagesFor } from "@/lib/submissions/show-notebooks";
import { questionIdSchema } from "./load-groups";
import { mapWork } from "./stored-work";

const MAX_SHOWN = 25;

export const showAnswersInput = z.object({
  assignmentId: z.uuid(),
  questionId: questionIdSchema,
  submissionIds: z.array(z.uuid()).max(MAX_SHOWN, `Ask for at most ${MAX_SHOWN} answers at once.`),
});

/** By submission, the HTML of what was written for one question, without tests or outputs. */
export async function showAnswers(actor: Actor, input: z.output<typeof showAnswersInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const { questionId } = input;
  const path = current.version.questions.find(({ id }) => id === questionId)?.notebook ?? "";
  const pile = await loadPile(actor, current);
  const entryOf = (id: string) => {
    const entry = pile.find((each) => each.id === id);
    if (!entry) throw notFound("submission");
    return entry;
  };
  const ids = input.submissionIds.map((id) => entryOf(id).id);
  const blueprint = (await loadBlueprints(current.version)).byPath.get(path);
  const shown = await mapWork(
    current,
    ids,
    async ({ id, notebooks }): Promise<[string, string]> => {
      const found = notebooks.find((notebook) => notebook.path === path);
      if (!found || !blueprint) return [id, ""];
      const cells = veilFor(actor, current, entryOf(id)).cells(showCells(found.cells, []));
      const { format, language } = blueprint;
      const excerpt = excerptsOf(blueprint, cells).find(
        ({ plan }) => plan.question.id === questionId,
      );
      const withChoices = excerpt?.work.filter(({ choices }) => choices) ?? [];
      const images = await imagesFor(withChoices, current.version.files);
      const setting = { path, format, language, cells, images };
      return [
        id,
        excerpt?.work.map((cell) => cellHtml({ ...cell, hideCode: false }, setting)).join("") ?? "",
      ];
    },
  );
  return Object.fromEntries(shown);
}
