import clsx from "clsx";
import { Download, Eye, RefreshCw, ScrollText, Upload, User, Wrench } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { rerunSubmissionAction } from "@/app/actions/grading";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import { sumPoints } from "@/lib/marks/arithmetic";
import type { SubmissionList, SubmissionRow } from "@/lib/submissions/list-submissions";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, StatusBadge } from "../ui/badge";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice } from "../ui/notice";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf, Points, Table } from "../ui/table";
import { AddSubmissionDialog } from "./add-submission-dialog";
import { RunLogDialog } from "./run-log-dialog";

type Submission = NonNullable<SubmissionRow["submission"]>;
type Opened = { dialog: "log" | "upload"; studentId: string };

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

type MenuProps = {
  row: SubmissionRow;
  assignmentId: string;
  onOpen: (opened: Opened) => void;
  onRerun: (id: string) => void;
};

function RowMenu({ row: { student, submission }, assignmentId, onOpen, onRerun }: MenuProps) {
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
          <MenuItem icon={Eye} href={links.feedback(student.id, assignmentId)}>
            Preview feedback
          </MenuItem>
        </>
      )}
      {course.isInstructor && (
        <MenuItem
          icon={Upload}
          onSelect={() => onOpen({ dialog: "upload", studentId: student.id })}
        >
          Hand in files for them
        </MenuItem>
      )}
      <MenuItem icon={User} href={links.student(student.id)}>
        All their attempts
      </MenuItem>
    </Menu>
  );
}

export function SubmissionsTable({ assignment, questions, rows }: SubmissionList) {
  const links = linksOf(useCourse().id);
  const sorting = useSorting<SubmissionRow>();
  const rerun = useAction(rerunSubmissionAction);
  const [opened, setOpened] = useState<Opened>();
  const openedRow = rows.find(({ student }) => student.id === opened?.studentId);
  const close = () => setOpened(undefined);
  const head = (
    <>
      <SortHeader sorting={sorting} column="Student" by={({ student }) => student.name} />
      <SortHeader sorting={sorting} column="Status" by={({ submission }) => submission?.status} />
      <SortHeader sorting={sorting} column="Attempt" by={({ submission }) => submission?.attempt} />
      <SortHeader
        sorting={sorting}
        column="Repairs"
        by={({ submission }) => submission?.repairs.length || null}
      />
      {questions.map(({ id, max }, index) => (
        <SortHeader
          key={id}
          number
          sorting={sorting}
          column={`question ${id}`}
          by={({ submission }) => submission?.questions[index]?.points}
        >
          {id}
          <OutOf max={max} />
        </SortHeader>
      ))}
      <SortHeader
        number
        sorting={sorting}
        column="Auto"
        by={({ submission }) => submission?.auto}
      />
      <SortHeader
        number
        sorting={sorting}
        column="Total"
        by={({ submission }) => submission?.total}
      >
        Total
        <OutOf max={sumPoints(questions.map(({ max }) => max))} />
      </SortHeader>
      <th className="w-0">
        <span className="sr-only">Actions</span>
      </th>
    </>
  );
  return (
    <>
      <ErrorNotice error={rerun.error} />
      <Table label="Submissions" head={head} className="max-h-[calc(100dvh-6rem)]">
        {sorting.sort(rows).map((row) => {
          const { student, submission } = row;
          return (
            <tr key={student.id}>
              <th scope="row" className="whitespace-nowrap">
                <Link
                  prefetch={false}
                  className="font-medium hover:underline"
                  href={
                    submission
                      ? links.grading(assignment.id, submission.id)
                      : links.student(student.id)
                  }
                >
                  {student.name}
                </Link>
                {!student.name.includes(student.handle) && (
                  <span className="ml-2 hidden text-xs text-muted lg:inline">{student.handle}</span>
                )}
              </th>
              <td title={submission?.failure?.message ?? submission?.unreadable ?? undefined}>
                <StatusBadge status={submission?.status} />
              </td>
              <AttemptCell submission={submission} />
              <td>
                {submission && submission.repairs.length > 0 && (
                  <button
                    type="button"
                    className="link inline-flex items-center gap-1 whitespace-nowrap"
                    onClick={() => setOpened({ dialog: "log", studentId: student.id })}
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
              <td className="number font-semibold">
                <Points value={submission?.total} />
              </td>
              <td className="py-0.5 pr-1.5 pl-0">
                <RowMenu
                  row={row}
                  assignmentId={assignment.id}
                  onOpen={setOpened}
                  onRerun={rerun.mutate}
                />
              </td>
            </tr>
          );
        })}
      </Table>
      {opened?.dialog === "log" && openedRow?.submission && (
        <RunLogDialog
          name={openedRow.student.name}
          submission={openedRow.submission}
          onClose={close}
        />
      )}
      {opened?.dialog === "upload" && openedRow && (
        <AddSubmissionDialog
          assignmentId={assignment.id}
          student={openedRow.student}
          onClose={close}
        />
      )}
    </>
  );
}
