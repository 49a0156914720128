import { baseName } from "@/lib/text/paths";
import { fold } from "@/lib/text/words";

/** One way to read `<name>[_LATE]_<user id>_<file id>_<file name>`. */
export type Reading = {
  /** All that comes before the file's id. A student's files have the same. */
  prefix: string;
  /** A student's or a group's, squashed. */
  name: string;
  /** Null when grading is anonymous. */
  userId: string | null;
  /** Null for a text or a link. */
  fileId: string | null;
  fileName: string;
  isLate: boolean;
};

const MAX_NAME = 255;
const ID = /^[1-9]\d{0,19}$/;
const SQUASHED = /^[\p{L}\p{M}\p{N}_-]*$/u;

function afterOwner([first = "", ...rest]: string[]) {
  if (rest.length === 0) {
    return /^(text|link)\.html$/.test(first) ? { fileId: null, fileName: first } : undefined;
  }
  const fileName = rest.join("_");
  return ID.test(first) && fileName ? { fileId: first, fileName } : undefined;
}

/** From the left. There can be several, as names and file names have numbers of their own. */
export function readingsOf(path: string): Reading[] {
  const whole = baseName(path);
  if (whole.length > 2 * MAX_NAME) return [];
  const parts = whole.split("_");
  const [prefix, late, name = ""] = /^(LATE_)?(anon_[A-Za-z\d]{5})(?=_)/.exec(whole) ?? [];
  const anonymous = prefix && afterOwner(parts.slice(late ? 3 : 2));
  const named = parts.flatMap((userId, at) => {
    const file = at > 0 && ID.test(userId) && afterOwner(parts.slice(at + 1));
    const isLate = at > 1 && /^(LATE|late)$/.test(parts[at - 1] ?? "");
    const name = parts.slice(0, isLate ? at - 1 : at).join("_");
    if (!file || !SQUASHED.test(name) || name !== name.toLowerCase()) return [];
    return [{ ...file, prefix: parts.slice(0, at + 1).join("_"), name, userId, isLate }];
  });
  if (!anonymous) return named;
  return [{ ...anonymous, prefix, name, userId: null, isLate: Boolean(late) }, ...named];
}

const lettersOf = (name: string) => [...fold(name).replace(/[^\p{L}\p{N}]/gu, "")].sort().join("");

/** Canvas puts the family name first, and drops the spaces that would show where it ends. */
export const isNamedAfter = ({ name }: Reading, person: string): boolean =>
  lettersOf(name) === lettersOf(person);
