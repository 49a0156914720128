"use client";

import { Inbox, Split } from "lucide-react";
import { useState } from "react";
import { clearAllocationAction } from "@/app/actions/markers";
import type { MarkingProgress } from "@/lib/markers/get-marking-progress";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { AllocateDialog } from "./allocate-dialog";
import { MarkerTable } from "./marker-table";
import { markingProgressQuery } from "./queries";
import { QuestionTable } from "./question-table";

function ClearDialog({ assignmentId, onClose }: { assignmentId: string; onClose: () => void }) {
  const clear = useAction(clearAllocationAction, onClose);
  return (
    <ConfirmDialog
      title="Clear the allocation?"
      confirm="Clear"
      request={clear}
      onConfirm={() => clear.mutate(assignmentId)}
      onClose={onClose}
    >
      <p>Every marker then takes from the whole pile. No mark changes.</p>
    </ConfirmDialog>
  );
}

type Props = { assignmentId: string; initial: MarkingProgress };

export function MarkersView({ assignmentId, initial }: Props) {
  const { isInstructor } = useCourse();
  const query = useLive(markingProgressQuery(assignmentId), initial);
  const [dialog, setDialog] = useState<"allocate" | "clear">();
  const progress = query.data;
  const { allocation, total, unallocated, submissions } = progress;
  const questions = progress.questions.filter(({ all, flagged }) => all.count + flagged.count > 0);
  const detail = [
    total.all.count > 0 && `${total.marked.count} of ${plural(total.all.count, "answer")} marked`,
    allocation ? `Allocated by ${allocation.by}` : "No allocation",
  ];
  const shown = { assignmentId, onClose: () => setDialog(undefined) };
  return (
    <Page width="reading">
      <PageHeader title="Markers" detail={detail.filter(Boolean).join(" · ")}>
        {isInstructor && allocation && (
          <Button variant="quiet" onClick={() => setDialog("clear")}>
            Clear allocation
          </Button>
        )}
        {isInstructor && (
          <Button icon={Split} onClick={() => setDialog("allocate")}>
            {allocation ? "Reallocate" : "Allocate"}
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={query.error} />
      {allocation?.markers.length === 0 && unallocated.left.count > 0 && (
        <Notice tone="warn">
          Everyone in this allocation has left the course, so nobody is to mark{" "}
          {plural(unallocated.left.count, "answer")}. An instructor can reallocate.
        </Notice>
      )}
      {questions.length === 0 ? (
        <Empty icon={Inbox} title="Nothing to mark by hand">
          {submissions === 0
            ? "No work has been imported yet. If you allocate now, it is shared out as it arrives."
            : "Every mark in this assignment is automatic."}
        </Empty>
      ) : (
        <>
          <MarkerTable assignmentId={assignmentId} progress={progress} />
          <QuestionTable assignmentId={assignmentId} questions={questions} />
          <p className="text-xs text-muted">
            Figures count answers that need a person or have had one. Marks given counts a person's
            marks, whoever the answers were allocated to.
          </p>
        </>
      )}
      {dialog === "allocate" && <AllocateDialog {...shown} progress={progress} />}
      {dialog === "clear" && <ClearDialog {...shown} />}
    </Page>
  );
}
