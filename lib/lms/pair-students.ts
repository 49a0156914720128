import type { Identity } from "@/lib/courses/roster";
import type { LmsStudent } from "@/lib/integrations/lms/types";

/** mograder's name for a student whose username the site withholds. */
export const standInFor = (userId: string): string => `user_${userId}`;

const lower = (names: (string | null | undefined)[]) =>
  names.flatMap((name) => (name ? name.toLowerCase() : []));

/** A folder's username may be an address. */
const labelsOf = ({ username, email, studentNumber }: Identity) =>
  lower([username, email, studentNumber && `number ${studentNumber}`]);

/**
 * Who is who, where no sync has said. By identity or else, as for a worksheet, by a username that
 * starts just one address. Whoever is `claimed` but not paired fits several people, or the reverse.
 */
export function pairStudents<P extends Identity>(people: P[], students: LmsStudent[]) {
  const labelled = students.flatMap((student) =>
    [...labelsOf(student), standInFor(student.id)].map((label) => ({ label, student })),
  );
  const byLabel = Map.groupBy(labelled, ({ label }) => label);
  const identified = people.map((person) => {
    const found = labelsOf(person).flatMap((label) => byLabel.get(label) ?? []);
    return { person, found: [...new Set(found.map(({ student }) => student))] };
  });
  const taken = new Set(identified.flatMap(({ found }) => found));
  const byStart = Map.groupBy(students, ({ email }) => email?.split("@")[0]?.toLowerCase() || null);
  const claims = identified.map(({ person, found }) => {
    const { username, email } = person;
    if (found.length > 0 || email || !username) return { person, found };
    const alike = byStart.get(username.toLowerCase()) ?? [];
    const free = alike.filter((student) => !student.username && !taken.has(student));
    return { person, found: free.length > 0 ? alike : [] };
  });
  const claimants = Map.groupBy(
    claims.flatMap(({ found }) => found),
    (student) => student,
  );
  const pairs = claims.flatMap(({ person, found: [student, another] }) =>
    student && !another && claimants.get(student)?.length === 1 ? [[person, student] as const] : [],
  );
  return { pairs: new Map(pairs), claimed: new Set(claimants.keys()) };
}
