const ASSIGNMENT = /^c\s*\.\s*(\w+)\s*\.\s*(\w+)\s*\+?=(.*)/s;
const PLAIN_STRING = /^[ru]?(?:"([^"\\]*)"|'([^'\\]*)')[\s;]*(?:#|$)/i;

/**
 * The course's id and folders, going only by `c.Class.option = "text"` lines. Courses were stored by
 * this reading before variables and expressions were understood, so it must not change.
 */
export function plainPlaces(code: string) {
  const matches = code.split("\n").map((line) => ASSIGNMENT.exec(line.trim()));
  const values = new Map(
    matches.flatMap((match) => (match ? [[`${match[1]}.${match[2]}`, match[3] ?? ""]] : [])),
  );
  function plain(option: string): string | undefined {
    const match = PLAIN_STRING.exec(values.get(option)?.trim() ?? "");
    return (match?.[1] ?? match?.[2])?.trim() || undefined;
  }
  return {
    code: plain("CourseDirectory.course_id") ?? plain("Exchange.course_id"),
    source: plain("CourseDirectory.source_directory"),
    submitted: plain("CourseDirectory.submitted_directory"),
  };
}
