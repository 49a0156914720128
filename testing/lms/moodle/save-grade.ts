import { addAttempt, gradeOf, isWithheld, ownerOf, rowOf, setFlags, workOf } from "./rules";
import type { Call } from "./service";
import { type Assignment, type Grade, now, type StoredFile, type User } from "./state";

const SCALE_ITEMS = 3;

export type GradeForm = {
  grade: number;
  attemptnumber: number;
  workflowstate: string;
  comment: string;
  /** Left out, the files stay. */
  files?: StoredFile[];
};

function recordFor({ site }: Call, assignment: Assignment, user: User, attempt: number): Grade {
  const latest = rowOf(site, assignment, ownerOf(assignment, user)).attemptnumber;
  const attemptnumber = attempt < 0 ? latest : attempt;
  const found = gradeOf(assignment, user, attemptnumber);
  if (found) return found;
  const blank = { grade: -1, grader: -1, timemodified: now(), comment: "", files: [] };
  const record = { id: site.nextId(), userid: user.id, attemptnumber, ...blank };
  assignment.grades.push(record);
  return record;
}

function isInRange({ maxGrade }: Assignment, grade: number): boolean {
  if (grade === 0 || grade === -1) return true;
  return grade > 0 && (maxGrade < 0 ? Math.trunc(grade) <= SCALE_ITEMS : grade <= maxGrade);
}

/** Never complains. Feedback is stored even where the grade is dropped. */
export function saveGrade(call: Call, assignment: Assignment, user: User, form: GradeForm): void {
  const record = recordFor(call, assignment, user, form.attemptnumber);
  const isFrozen = Boolean(assignment.book.get(user.id)?.frozen);
  if (!isFrozen) setFlags(assignment, user, { workflowstate: form.workflowstate });
  if (assignment.comments) record.comment = form.comment;
  if (assignment.feedbackFiles && form.files) record.files = [...form.files];

  const grade = isFrozen || assignment.rubric ? record.grade : Number(form.grade.toFixed(5));
  if (!isInRange(assignment, grade)) return;
  Object.assign(record, { grade, grader: call.caller.id, timemodified: now() });
  const work = workOf(assignment, user);
  if (isFrozen || assignment.blind || work?.attemptnumber !== record.attemptnumber) return;
  const isShown = grade >= 0 && !isWithheld(assignment, user);
  assignment.book.set(user.id, { grade: isShown ? grade : null });
  if (isShown && assignment.reopens) addAttempt(call.site, assignment, ownerOf(assignment, user));
}
