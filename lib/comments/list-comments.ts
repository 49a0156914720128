import { desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { bankComments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { MAX_SAVED_LENGTH, MAX_SUGGESTIONS } from "./limits";

export type ReusableComment = {
  /** Null unless it is in the bank. */
  id: string | null;
  text: string;
  /** How often it has been given on this question, and on the course's others. */
  here: number;
  elsewhere: number;
};

type Place = { assignmentId: string; questionId: string };
type Counted = { text: string; uses: number };

const trimmed = (text: string) => sql.raw(`btrim(${text}, E' \\n\\r\\t')`);

/** Comments on the answer, and on its cells and lines. The newest come first. */
const writtenOn = ({ assignmentId, questionId }: Place) =>
  db().execute<Counted>(sql`
    select ${trimmed("said.text")} as text, count(*)::int as uses
    from marks join submissions on submissions.id = submission_id,
      lateral (
        select comment as text union all select note->>'text' from jsonb_array_elements(notes) note
      ) said
    where assignment_id = ${assignmentId} and question_id = ${questionId}
      and ${trimmed("said.text")} <> ''
    group by 1 order by max(updated_at) desc, 1`);

/** Only as a whole comment: a search within all of a course's comments would be slow. */
const savedUsesElsewhere = (courseId: string, { assignmentId, questionId }: Place) =>
  db().execute<Counted>(sql`
    select comment as text, count(*)::int as uses
    from marks join submissions on submissions.id = submission_id
      join assignments on assignments.id = assignment_id
    where course_id = ${courseId} and (assignment_id <> ${assignmentId} or question_id <> ${questionId})
      and comment in (select text from bank_comments where course_id = ${courseId})
    group by 1`);

const wordsOf = (text: string) => new Set(text.match(/[\p{L}\p{N}]+/gu));

/** Counts the comments that hold a text, looking only at those that have its rarest word. */
function usesWithin(written: Counted[]): (text: string) => number {
  const having = new Map<string, Counted[]>();
  for (const comment of written) {
    for (const word of wordsOf(comment.text)) {
      if (!having.has(word)) having.set(word, []);
      having.get(word)?.push(comment);
    }
  }
  return (text) =>
    Array.from(wordsOf(text), (word) => having.get(word) ?? [])
      .reduce((fewest, each) => (each.length < fewest.length ? each : fewest), written)
      .reduce((sum, each) => sum + (each.text.includes(text) ? each.uses : 0), 0);
}

/** The course's bank and what has been written on this question, the most used first. */
export async function listComments(actor: Actor, place: Place): Promise<ReusableComment[]> {
  const { course } = await requireAssignment(actor, place.assignmentId, "marker");
  const [saved, written] = await Promise.all([
    db()
      .select({ id: bankComments.id, text: bankComments.text })
      .from(bankComments)
      .where(eq(bankComments.courseId, course.id))
      .orderBy(desc(bankComments.createdAt)),
    writtenOn(place),
  ]);
  const others = saved.length > 0 ? await savedUsesElsewhere(course.id, place) : [];
  const elsewhere = new Map(others.map(({ text, uses }) => [text, uses]));
  const inBank = new Set(saved.map(({ text }) => text));
  const usesHere = usesWithin(written);
  const banked = saved.map(({ id, text }) => ({
    id,
    text,
    here: usesHere(text),
    elsewhere: elsewhere.get(text) ?? 0,
  }));
  const suggested = written
    .filter(({ text }) => !inBank.has(text) && text.length <= MAX_SAVED_LENGTH)
    .toSorted((a, b) => b.uses - a.uses)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ text, uses }) => ({ id: null, text, here: uses, elsewhere: 0 }));
  return [...banked, ...suggested].toSorted((a, b) => b.here - a.here || b.elsewhere - a.elsewhere);
}
