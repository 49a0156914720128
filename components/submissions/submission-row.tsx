import clsx from "clsx";
import {
  Download,
  Eye,
  FileArchive,
  RefreshCw,
  ScrollText,
  Upload,
  User,
  UserSearch,
  Wrench,
} from "lucide-react";
import { memo } from "react";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import { formatSigned } from "@/lib/marks/arithmetic";
import type { SubmissionList, SubmissionRow } from "@/lib/submissions/list-submissions";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { apiUrl } from "../data/api";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, StatusBadge } from "../ui/badge";
import { Link } from "../ui/link";
import type { RowPlace } from "../ui/long-table";
import { Menu, MenuItem } from "../ui/menu";
import { Points } from "../ui/table";

type Submission = NonNullable<SubmissionRow["submission"]>;
export type Opened = { dialog: "log" | "upload" | "identify" | "artefacts"; studentId: string };

const CUT_SHORT = ["timed_out", "out_of_memory", "crashed", "not_run"];

function QuestionCell({ question }: { question?: Submission["questions"][number] }) {
  const { points = null, max = 0, kind, manual = null, state } = question ?? {};
  const overridden = kind === "auto" && manual !== null;
  const remark = overridden ? "Override" : state && CUT_SHORT.includes(state) && OUTCOMES[state];
  return (
    <td
      className={clsx(
        "number",
        points !== null && points < max && (points === 0 ? "text-bad" : "text-warn"),
      )}
    >
      {remark && <span className="mr-1.5 text-xs text-muted">{remark}</span>}
      <Points value={points} />
    </td>
  );
}

function AttemptCell({ submission }: { submission: Submission | null }) {
  const { timeZone } = useCourse();
  if (!submission) return <td />;
  const { attempt, submittedAt, late, draft, team } = submission;
  return (
    <td
      className="whitespace-nowrap"
      title={submittedAt ? `Handed in ${formatInstant(submittedAt, timeZone)}` : undefined}
    >
      <span className="mr-1 tabular-nums">{attempt}</span> {late && <Badge tone="warn">Late</Badge>}{" "}
      {draft && <Badge tone="warn">Draft</Badge>} {team && <Badge>{team}</Badge>}
    </td>
  );
}

function TotalCell({ submission, grade }: SubmissionRow) {
  const remarks = [
    grade?.penalty && `${formatSigned(-grade.penalty)} late`,
    grade?.adjustment && `${formatSigned(grade.adjustment)} adjusted`,
  ].filter(Boolean);
  return (
    <td className="number font-semibold whitespace-nowrap" title={grade?.note}>
      {remarks.length > 0 && (
        <span className="mr-1.5 text-xs font-normal text-muted">{remarks.join(", ")}</span>
      )}
      <Points value={(grade ?? submission)?.total} />
    </td>
  );
}

type MenuProps = {
  row: SubmissionRow;
  assignmentId: string;
  anonymous?: boolean;
  onOpen: (opened: Opened) => void;
  onRerun: (id: string) => void;
};

function RowMenu({ row, assignmentId, anonymous, onOpen, onRerun }: MenuProps) {
  const { student, submission } = row;
  const course = useCourse();
  const links = linksOf(course.id);
  return (
    <Menu label={`Actions for ${student.name}`}>
      {submission && (
        <>
          <MenuItem icon={RefreshCw} onSelect={() => onRerun(submission.id)}>
            Rerun
          </MenuItem>
          <MenuItem
            icon={ScrollText}
            onSelect={() => onOpen({ dialog: "log", studentId: student.id })}
          >
            Repairs and log
          </MenuItem>
          <MenuItem icon={Download} download={apiUrl(`/submissions/${submission.id}/original`)}>
            Download the original
          </MenuItem>
          <MenuItem
            icon={FileArchive}
            onSelect={() => onOpen({ dialog: "artefacts", studentId: student.id })}
          >
            Download artefacts
          </MenuItem>
          {anonymous ? (
            <MenuItem icon={Eye} download={apiUrl(`/submissions/${submission.id}/feedback`)}>
              Download the feedback page
            </MenuItem>
          ) : (
            <MenuItem icon={Eye} href={links.feedback(student.id, assignmentId)}>
              Preview feedback
            </MenuItem>
          )}
        </>
      )}
      {course.isInstructor && anonymous && (
        <MenuItem
          icon={UserSearch}
          onSelect={() => onOpen({ dialog: "identify", studentId: student.id })}
        >
          Look up the author
        </MenuItem>
      )}
      {course.isInstructor && !anonymous && (
        <MenuItem
          icon={Upload}
          onSelect={() => onOpen({ dialog: "upload", studentId: student.id })}
        >
          Hand in files for them
        </MenuItem>
      )}
      {!anonymous && (
        <MenuItem icon={User} href={links.student(student.id)}>
          All their attempts
        </MenuItem>
      )}
    </Menu>
  );
}

type RowProps = MenuProps & RowPlace & Pick<SubmissionList, "questions">;

/** Memoised, as the table is drawn again on each keystroke, poll and step of a scroll. */
export const Row = memo(function Row(props: RowProps) {
  const { row, questions, assignmentId, anonymous, onOpen, onRerun, ...place } = props;
  const links = linksOf(useCourse().id);
  const { student, submission, grade } = row;
  return (
    <tr {...place}>
      <th scope="row" className="whitespace-nowrap">
        <Link
          className="font-medium hover:underline"
          href={submission ? links.grading(assignmentId, submission.id) : links.student(student.id)}
        >
          {student.name}
        </Link>
        {!student.name.includes(student.handle) && (
          <span className="ml-2 hidden text-xs text-muted lg:inline">{student.handle}</span>
        )}
      </th>
      <td title={submission?.failure?.message ?? submission?.unreadable ?? undefined}>
        {grade?.state === "excused" ? (
          <Badge>Excused</Badge>
        ) : (
          <StatusBadge status={submission?.status} />
        )}
      </td>
      <AttemptCell submission={submission} />
      <td>
        {submission && submission.repairs.length > 0 && (
          <button
            type="button"
            className="link inline-flex items-center gap-1 whitespace-nowrap"
            onClick={() => onOpen({ dialog: "log", studentId: student.id })}
          >
            <Wrench size={13} />
            {plural(submission.repairs.length, "repair")}
          </button>
        )}
      </td>
      {questions.map(({ id }, index) => (
        <QuestionCell key={id} question={submission?.questions[index]} />
      ))}
      <td className="number text-muted">
        <Points value={submission?.auto} />
      </td>
      <TotalCell {...row} />
      <td className="py-0.5 pr-1.5 pl-0">
        <RowMenu {...{ row, assignmentId, anonymous, onOpen, onRerun }} />
      </td>
    </tr>
  );
});
