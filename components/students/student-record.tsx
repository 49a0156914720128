"use client";

import { Link2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { StudentRecord } from "@/lib/grading/get-student";
import { formatInstant } from "@/lib/text/time";
import { AnonymousBadge } from "../anonymity/anonymous-badge";
import { InvitationDialog } from "../courses/invitation-dialog";
import { PersonMenu } from "../courses/person-menu";
import { EnrolmentLine } from "../deadlines/enrolment-line";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, StatusBadge } from "../ui/badge";
import { Button } from "../ui/button";
import { Page, PageHeader } from "../ui/page";
import { Attempt } from "./attempt";
import { WithheldWork } from "./withheld-work";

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
      <EnrolmentLine student={student} />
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
            {assignment.withheld && <AnonymousBadge />}
            {assignment.excused ? (
              <Badge>Excused</Badge>
            ) : (
              !assignment.withheld && assignment.attempts.length === 0 && <StatusBadge />
            )}
            {assignment.missingIsZero && <span className="text-muted">Counts as 0</span>}
          </div>
          {assignment.withheld && <WithheldWork assignmentId={assignment.id} student={student} />}
          <ul>
            {assignment.attempts.map((attempt) => (
              <Attempt
                key={attempt.number}
                enrolmentId={id}
                assignmentId={assignment.id}
                attempt={attempt}
                onChanged={() => router.refresh()}
              />
            ))}
          </ul>
        </section>
      ))}
      {inviting && <InvitationDialog enrolmentId={id} onClose={() => setInviting(false)} />}
    </Page>
  );
}
