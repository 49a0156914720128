"use client";

import { Download, Eye, Link2, PenLine } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { withdrawAttemptAction } from "@/app/actions/submissions";
import type { StudentRecord } from "@/lib/grading/get-student";
import { formatInstant } from "@/lib/text/time";
import { InvitationDialog } from "../courses/invitation-dialog";
import { PersonMenu } from "../courses/person-menu";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, StatusBadge } from "../ui/badge";
import { Button, ButtonLink, DownloadLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { OutOf, Points } from "../ui/table";

type Assignment = StudentRecord["assignments"][number];
type AttemptProps = {
  enrolmentId: string;
  assignmentId: string;
  attempt: Assignment["attempts"][number];
};

function Attempt({ attempt, ...whose }: AttemptProps) {
  const { number, submissionId, submittedAt, importedAt, counts, withdrawn, result } = attempt;
  const { id, timeZone, isInstructor } = useCourse();
  const router = useRouter();
  const withdraw = useAction(withdrawAttemptAction, () => router.refresh());
  return (
    <li className="flex flex-col gap-2.5 border-t px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <h3 className="font-medium">Attempt {number}</h3>
        {counts ? (
          <StatusBadge status={result.status} />
        ) : (
          <Badge>{withdrawn ? "Set aside" : "Replaced"}</Badge>
        )}
        <span className="text-muted">
          {submittedAt ? "Handed in" : "Imported"}{" "}
          {formatInstant(submittedAt ?? importedAt, timeZone)}
        </span>
        <div className="ml-auto flex flex-wrap gap-1.5">
          {counts && (
            <>
              <ButtonLink
                size="small"
                icon={PenLine}
                href={linksOf(id).grading(whose.assignmentId, submissionId)}
              >
                Mark
              </ButtonLink>
              <ButtonLink
                size="small"
                icon={Eye}
                href={linksOf(id).feedback(whose.enrolmentId, whose.assignmentId)}
              >
                Preview feedback
              </ButtonLink>
            </>
          )}
          <DownloadLink
            size="small"
            icon={Download}
            href={apiUrl(`/submissions/${submissionId}/original`)}
          >
            Original
          </DownloadLink>
          {isInstructor && (
            <Button
              size="small"
              variant="quiet"
              busy={withdraw.isPending}
              onClick={() => withdraw.mutate({ ...whose, number, withdrawn: !withdrawn })}
            >
              {withdrawn ? "Restore" : "Set aside"}
            </Button>
          )}
        </div>
      </div>
      <dl className="flex flex-wrap gap-x-7 gap-y-2 tabular-nums">
        {[{ id: "", points: result.total, max: result.max }, ...result.questions].map(
          ({ id, points, max }) => (
            <div key={id} className={id ? undefined : "min-w-20 font-semibold"}>
              <dt className="text-xs font-normal text-muted">{id || "Total"}</dt>
              <dd>
                <Points value={points} />
                <OutOf max={max} />
              </dd>
            </div>
          ),
        )}
      </dl>
      <ErrorNotice error={withdraw.error} />
    </li>
  );
}

export function StudentRecordPage({ student }: { student: StudentRecord }) {
  const course = useCourse();
  const router = useRouter();
  const [inviting, setInviting] = useState(false);
  const { id, name, email, username, studentNumber, section, joined, assignments } = student;
  return (
    <Page width="reading">
      <PageHeader
        title={name}
        detail={[email, username, studentNumber, section].filter(Boolean).join(" · ")}
      >
        {joined && <Badge tone="good">Joined</Badge>}
        {course.isInstructor && !joined && (
          <Button icon={Link2} onClick={() => setInviting(true)}>
            Invite
          </Button>
        )}
        {course.isInstructor && (
          <PersonMenu
            person={student}
            onRemoved={() => router.replace(linksOf(course.id).students)}
          />
        )}
      </PageHeader>
      {assignments.length === 0 && <p className="text-muted">The course has no assignments yet.</p>}
      {assignments.map((assignment) => (
        <section key={assignment.id} aria-label={assignment.name} className="card">
          <div className="flex flex-wrap items-center gap-x-3 px-4 py-2.5">
            <h2 className="text-base font-semibold">{assignment.name}</h2>
            {assignment.dueAt && (
              <span className="text-muted">
                Due {formatInstant(assignment.dueAt, course.timeZone)}
              </span>
            )}
            {assignment.attempts.length === 0 && <StatusBadge />}
          </div>
          <ul>
            {assignment.attempts.map((attempt) => (
              <Attempt
                key={attempt.number}
                enrolmentId={id}
                assignmentId={assignment.id}
                attempt={attempt}
              />
            ))}
          </ul>
        </section>
      ))}
      {inviting && <InvitationDialog enrolmentId={id} onClose={() => setInviting(false)} />}
    </Page>
  );
}
