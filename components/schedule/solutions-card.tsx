import { useState } from "react";
import { releaseSolutionsAction } from "@/app/actions/schedule";
import type { Schedule } from "@/lib/schedule/get-schedule";
import { formatInstant } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { Card } from "./card";

export const SolutionsCautions = ({ schedule }: { schedule: Schedule }) => (
  <Notice tone="warn">
    Students get the whole source:{" "}
    {schedule.isQuiz
      ? "the key and the model answers, once they can see feedback."
      : "solutions, hidden tests and mark schemes."}
    {!schedule.isQuiz &&
      schedule.isOpenEndedElsewhere &&
      " With no cut-off, late work in your LMS could be copied from it."}
  </Notice>
);

export function SolutionsCard({ schedule }: { schedule: Schedule }) {
  const { assignmentId, name, solutionsReleasedAt: since } = schedule;
  const { timeZone, isInstructor } = useCourse();
  const [isAsking, setAsking] = useState(false);
  const release = useAction(releaseSolutionsAction, () => setAsking(false));
  const hide = useAction(releaseSolutionsAction);
  return (
    <Card title="Solutions">
      <p className="text-muted">
        {since
          ? `Released on ${formatInstant(since, timeZone)}. Each student can download the source, with its hidden tests and mark schemes, once their own deadline has passed. That ends their hand-ins here. Where work can be handed in elsewhere, it waits for any cut-off too.`
          : "Students cannot download the source."}
      </p>
      <ErrorNotice error={hide.error} />
      {isInstructor && (
        <Button
          className="self-start"
          busy={hide.isPending}
          onClick={() => (since ? hide.mutate({ assignmentId, released: false }) : setAsking(true))}
        >
          {since ? "Hide solutions" : "Release solutions now"}
        </Button>
      )}
      {isAsking && (
        <ConfirmDialog
          title={`Release the solutions of ${name}?`}
          confirm="Release"
          request={release}
          onConfirm={() => release.mutate({ assignmentId, released: true })}
          onClose={() => setAsking(false)}
        >
          <p>
            Each student can download them once their own deadline has passed, or at once if the
            assignment has none. What has been downloaded cannot be taken back, and can be passed
            on.
          </p>
          <SolutionsCautions schedule={schedule} />
        </ConfirmDialog>
      )}
    </Card>
  );
}
