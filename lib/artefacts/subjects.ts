import { loadAliases } from "@/lib/anonymity/load-aliases";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { type CountedWork, handleOf, participantNumbers } from "@/lib/grading/entries";
import { loadPile } from "@/lib/grading/pile";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { stemOf } from "@/lib/text/paths";
import { safeFileName } from "@/lib/text/words";

/** Someone who gets a set of artefacts. `stems` start their files' names, by notebook. */
export type Subject = {
  submissionId: string;
  handle: string;
  name: string;
  /** Left out under anonymous marking, where it would tell whose the work is. */
  own?: CountedWork["own"];
  stems: Map<string, string>;
};

const LONGEST_STEM = 55;

/** Files outlive the command that wrote them, so even the operator is given aliases. */
async function listAuthors(actor: Actor, current: Current) {
  const { assignment } = current;
  const pile = await loadPile(actor, current);
  if (assignment.anonymous) {
    const counted = new Set(pile.map(({ id }) => id));
    return [...(await loadAliases(assignment))].flatMap(([submissionId, { name }]) =>
      counted.has(submissionId) ? { submissionId, handle: name, name } : [],
    );
  }
  const numbers = await participantNumbers(assignment.id);
  const { rows } = await loadStandings(current, await loadPeople(assignment.courseId));
  const standings = new Map(rows.map((row) => [row.student.id, row]));
  return pile.flatMap(({ id: submissionId, authors }) =>
    authors.map((author) => ({
      submissionId,
      handle: handleOf(author, numbers, true) ?? author.id,
      name: author.name,
      own: standings.get(author.id),
    })),
  );
}

/** Each member of a team, or under anonymous marking each submission. */
export async function listSubjects(actor: Actor, current: Current, notebooks: string[]) {
  const taken = new Set<string>();
  function freeStem(handle: string, path: string): string {
    const wanted = notebooks.length > 1 ? `${handle}_${stemOf(path)}` : handle;
    // A file's name has 255 bytes, and a character may take four.
    let stem = safeFileName(wanted);
    if (Buffer.byteLength(stem) > 4 * LONGEST_STEM)
      stem = [...stem].slice(0, LONGEST_STEM).join("");
    // Names that differ only in case are one file on Windows and macOS.
    while (taken.has(stem.toLowerCase())) stem += "_";
    taken.add(stem.toLowerCase());
    return stem;
  }
  return (await listAuthors(actor, current)).map(
    (author): Subject => ({
      ...author,
      stems: new Map(notebooks.map((path) => [path, freeStem(author.handle, path)])),
    }),
  );
}
