import { useState } from "react";
import { rerunSubmissionAction } from "@/app/actions/grading";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { SubmissionList, SubmissionRow } from "@/lib/submissions/list-submissions";
import { AnonymousBar } from "../anonymity/anonymous-bar";
import { IdentifyDialog } from "../anonymity/identify-dialog";
import { ArtefactsDialog } from "../artefacts/artefacts-dialog";
import { useAction } from "../data/use-action";
import { LongTable } from "../ui/long-table";
import { ErrorNotice } from "../ui/notice";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf } from "../ui/table";
import { AddSubmissionDialog } from "./add-submission-dialog";
import { RunLogDialog } from "./run-log-dialog";

import { type Opened, Row } from "./submission-row";

const keyOf = ({ student }: SubmissionRow) => student.id;

export function SubmissionsTable({
  assignment,
  questions,
  rows,
  anonymous,
  isQuiz,
}: SubmissionList) {
  const sorting = useSorting<SubmissionRow>();
  const rerun = useAction(rerunSubmissionAction);
  const [opened, setOpened] = useState<Opened>();
  const openedRow = rows.find(({ student }) => student.id === opened?.studentId);
  const close = () => setOpened(undefined);
  const head = (
    <>
      <SortHeader
        sorting={sorting}
        column={anonymous ? "Alias" : "Student"}
        by={({ student }) => student.name}
      />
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
        by={({ submission, grade }) => (grade ?? submission)?.total}
      >
        Total
        <OutOf max={sumOfMax(questions)} />
      </SortHeader>
      <th className="w-0">
        <span className="sr-only">Actions</span>
      </th>
    </>
  );
  return (
    <>
      {anonymous && <AnonymousBar assignment={assignment} />}
      <ErrorNotice error={rerun.error} />
      <LongTable
        label="Submissions"
        head={head}
        className="max-h-[calc(100dvh-6rem)]"
        rows={sorting.sort(rows)}
        keyOf={keyOf}
      >
        {(row, place) => (
          <Row
            {...place}
            row={row}
            questions={questions}
            assignmentId={assignment.id}
            anonymous={anonymous}
            onOpen={setOpened}
            onRerun={rerun.mutate}
          />
        )}
      </LongTable>
      {opened?.dialog === "log" && openedRow?.submission && (
        <RunLogDialog
          name={openedRow.student.name}
          submission={openedRow.submission}
          onClose={close}
        />
      )}
      {opened?.dialog === "identify" && openedRow?.submission && (
        <IdentifyDialog
          assignmentId={assignment.id}
          submissionId={openedRow.submission.id}
          onClose={close}
        />
      )}
      {opened?.dialog === "artefacts" && openedRow?.submission && (
        <ArtefactsDialog
          isQuiz={isQuiz}
          name={openedRow.student.name}
          submissionId={openedRow.submission.id}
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
