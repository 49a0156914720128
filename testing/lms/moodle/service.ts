import {
  MoodleException,
  noPermission,
  noRecord,
  type Parsed,
  type PhpArray,
  type Shape,
  structure,
} from "./php";
import { type Assignment, isStaff, type Site, type User } from "./state";

export type Call = { site: Site; caller: User };

export type WebFunction = (params: PhpArray, call: Call) => unknown;

export const define =
  <S extends Shape>(shape: S, run: (params: Parsed<S>, call: Call) => unknown): WebFunction =>
  (params, call) =>
    run(structure(shape)(params), call);

export function requireEnrolled({ caller }: Call): void {
  if (caller.active) return;
  const message = "Course or activity not accessible.";
  throw new MoodleException("requireloginerror", message, "require_login_exception");
}

export function assignmentFor(call: Call, id: number): Assignment {
  const assignment = call.site.assignments.get(id);
  if (!assignment) throw noRecord();
  requireEnrolled(call);
  return assignment;
}

export function assignmentToGrade(call: Call, id: number): Assignment {
  if (!isStaff(call.caller)) throw noPermission();
  return assignmentFor(call, id);
}

export function userFor({ site }: Call, id: number): User {
  const user = site.users.get(id);
  if (!user) throw noRecord();
  return user;
}

export const warning = (itemid: number, warningcode: string, message: string, item = "module") => ({
  item,
  itemid,
  warningcode,
  message,
});

/** The wrapper of the functions that take `assignmentids`. Refusals are only warnings. */
export function perAssignment(
  call: Call,
  ids: number[],
  key: string,
  rowsOf: (assignment: Assignment) => unknown[],
) {
  const [assignments, warnings]: [object[], object[]] = [[], []];
  for (const id of ids) {
    const assignment = call.site.assignments.get(id);
    if (assignment && !isStaff(call.caller)) {
      warnings.push(warning(id, "1", "No access rights in module context", "assignment"));
      continue;
    }
    const rows = assignment ? rowsOf(assignment) : [];
    if (rows.length > 0) assignments.push({ assignmentid: id, [key]: rows });
    else warnings.push(warning(id, "3", `No ${key} found`, "assignment"));
  }
  return { assignments, warnings };
}
