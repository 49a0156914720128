import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadEntries } from "@/lib/grading/entries";
import { describeOwnQuiz } from "@/lib/quizzes/standing";
import { loadCorrections } from "@/lib/versions/corrections";
import { seesFeedback } from "./visibility";

/** What a student's home page shows. Until they can see feedback it holds no mark. */
export async function listFeedback(actor: Actor, enrolmentId: string) {
  const { course, role } = await requireEnrolment(actor, enrolmentId, "student");
  const currents = (await currentAssignments(course.id)).filter(
    ({ assignment }) => role === "student" || !isBlind(actor, assignment),
  );
  const lines = currents.map(async (current) => {
    const { id, name, dueAt, feedbackReleasedAt } = current.assignment;
    const [entry] = await loadEntries(current, enrolmentId);
    const work = entry?.work;
    const shown = entry && seesFeedback(current.assignment, entry.terms.dates) ? work : undefined;
    const [correction] = shown ? await loadCorrections(shown.submissionId, course.timeZone) : [];
    const { quiz } = await describeOwnQuiz(current, enrolmentId);
    return {
      ...(quiz && { quiz }),
      ...(correction && { correction }),
      id,
      name,
      dueAt: dueAt?.toISOString() ?? null,
      handedIn: work !== undefined,
      mark: entry && shown ? { total: entry.grade.total, max: shown.result.max } : null,
      announced: Boolean(work || quiz || feedbackReleasedAt || current.version.releaseFiles),
    };
  });
  return (await Promise.all(lines)).filter(({ announced }) => announced);
}
