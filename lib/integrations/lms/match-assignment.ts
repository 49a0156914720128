import { UserError } from "@/lib/errors";
import { fold } from "@/lib/text/words";

type Named = { id: string | number; name: string };

const listed = (assignments: Named[]): string =>
  assignments.map(({ id, name }) => `\n  ${id}  ${name}`).join("");

/**
 * By exact name, then by id, then by name and by part of it without regard to case or accents.
 * With `wholeNumbers`, "hw1" is no part of "hw10".
 */
export function matchAssignment<T extends Named>(
  assignments: T[],
  typed: string,
  { wholeNumbers = false } = {},
): T {
  if (assignments.length === 0) throw new UserError("The course has no assignments.", "not_found");
  const wanted = fold(typed);
  const spell = (text: string) => (wholeNumbers ? text.replace(/\d+/g, "\0$&\0") : text);
  const tests: ((assignment: T) => boolean)[] = [
    ({ name }) => name === typed,
    ({ id }) => String(id) === wanted,
    ({ name }) => fold(name) === wanted,
    ({ name }) => wanted !== "" && spell(fold(name)).includes(spell(wanted)),
  ];
  for (const test of tests) {
    const [match, ...more] = assignments.filter(test);
    if (!match) continue;
    if (more.length === 0) return match;
    throw new UserError(
      `"${typed}" is ambiguous. Give more of the name, or the id:${listed([match, ...more])}`,
    );
  }
  const message = `No assignment matches "${typed}". The course has:${listed(assignments)}`;
  throw new UserError(message, "not_found");
}
