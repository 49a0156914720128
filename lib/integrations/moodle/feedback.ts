import { means } from "./languages";
import { cleanName } from "./names";
import { isGrouped, type Worksheet } from "./worksheet";

const MAX_NAME_LENGTH = 60;

/** Moodle reads only the number. It skips names that start with `.` or `~`; the last `_` suits every version. */
function entryName(name: string | null, number: number): string {
  const visible = cleanName(name ?? "").replace(/^[.~ ]+/, "");
  const label = [...visible].slice(0, MAX_NAME_LENGTH).join("") || "Participant";
  return `${label}_${number}_assignsubmission_file_/feedback.html`;
}

/**
 * Where one submission's feedback goes in the zip for Moodle. A problem can come with paths: they
 * are then to be written, and the problem shown.
 */
export function feedbackPaths(
  worksheet: Worksheet,
  target: { participants: number[]; groupId: number | null },
): { paths: string[]; problem: string | null } {
  const wanted = new Set(target.participants);
  const members = worksheet.participants.filter(({ number }) => wanted.has(number));
  const [first] = members;
  if (!first) return { paths: [], problem: "This submission belongs to nobody in the worksheet." };
  const paths = members.map(({ name, number }) => entryName(name, number));
  if (!isGrouped(worksheet)) {
    const missing = members.length < wanted.size;
    return { paths, problem: missing ? "Some of its authors are not in the worksheet." : null };
  }
  if (target.groupId !== null) {
    return { paths: [entryName(first.group, target.groupId)], problem: null };
  }
  if (members.some(({ group }) => means(group ?? "", "defaultGroup"))) {
    return {
      paths: [],
      problem:
        'A feedback zip cannot address Moodle\'s "Default group". Attach this feedback in Moodle by hand.',
    };
  }
  return {
    paths,
    problem:
      "The group's id is unknown, so its feedback is addressed to each member, as Moodle 4.0 and older expect. For a newer Moodle, import its submissions zip and export again.",
  };
}
