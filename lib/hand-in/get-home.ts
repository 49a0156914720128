import { loadNews } from "@/lib/activity/load-news";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { listFeedback } from "@/lib/feedback/list-feedback";

/** A student's home page. */
export async function getHome(actor: Actor, enrolmentId: string) {
  const { ownEnrolmentId } = await requireEnrolment(actor, enrolmentId, "student");
  const now = new Date().toISOString();
  const lines = await listFeedback(actor, enrolmentId);
  const newsOf = await loadNews(enrolmentId, lines, ownEnrolmentId === enrolmentId);
  return { now, assignments: lines.map((line) => ({ ...line, news: newsOf(line) })) };
}

export type Home = Awaited<ReturnType<typeof getHome>>;
