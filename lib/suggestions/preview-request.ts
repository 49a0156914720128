import { z } from "zod";
import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { mostTokens, requestBody } from "@/lib/integrations/language-model/request";
import { settings } from "@/lib/settings";
import { compose, NO_NOTEBOOK } from "./prompt/compose";
import { loadSettings } from "./stored-settings";

export const previewRequestInput = z.object({
  submissionId: z.uuid(),
  /** Left out, the first question. */
  questionId: z.string().max(1000).optional(),
});

export type RequestPreview = Awaited<ReturnType<typeof previewRequest>>;

/** The very request that a worker would send for one answer. Nothing is sent. */
export async function previewRequest(actor: Actor, input: z.output<typeof previewRequestInput>) {
  const { submissionId } = input;
  const { assignment } = await requireSubmission(actor, submissionId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  const { questions } = current.version;
  const { questionId = questions[0]?.id ?? "" } = input;
  if (!questions.some(({ id }) => id === questionId)) {
    throw new UserError(`The assignment has no question "${questionId}". Reload the page.`);
  }
  const chosen = await loadSettings(assignment.id);
  const composed = await compose(current, { submissionId, questionId }, chosen);
  if (!composed) throw new UserError(`${NO_NOTEBOOK} Nothing would be sent.`);
  const body = requestBody(settings().ai ?? { model: "", replyTokens: 0 }, composed.chat);
  return { body, omitted: composed.omitted, mostTokens: mostTokens(body) };
}
