"use client";

import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import { enterPaperAction } from "@/app/actions/quizzes";
import type { getPaper } from "@/lib/quizzes/enter-paper";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { SheetForm } from "./sheet-form";
import { useUnsavedAnswers } from "./use-unsaved-answers";

type Props = { assignmentId: string; label: string } & Awaited<ReturnType<typeof getPaper>>;

const OUTCOMES = {
  new: "are handed in",
  new_attempt: "are handed in, and count in place of their earlier attempt",
  unchanged: "were already handed in",
  older: "were already handed in",
};

export function PaperEntry({ assignmentId, label, paper, students }: Props) {
  const [router, links] = [useRouter(), linksOf(useCourse().id)];
  const { answers, clear, ...form } = useUnsavedAnswers();
  const [enrolmentId, setEnrolmentId] = useState("");
  const picker = useRef<HTMLSelectElement>(null);
  const enter = useAction(enterPaperAction, () => {
    clear();
    setEnrolmentId("");
    picker.current?.focus();
  });
  return (
    <Page width="narrow">
      <PageHeader title="Enter answers from paper" />
      <Form onSubmit={(field) => router.push(links.paperEntry(assignmentId, field("paper")))}>
        <div className="flex items-end gap-2">
          <TextField
            label="Paper"
            name="paper"
            placeholder="Its label, such as 1-2"
            defaultValue={label}
            required
          />
          <Button type="submit">Show</Button>
        </div>
      </Form>
      {label && !paper && <Notice tone="bad">This quiz has no paper labelled {label}.</Notice>}
      {paper && (
        <>
          <SelectField
            ref={picker}
            label={`Who wrote this copy of paper ${paper.label}`}
            value={enrolmentId}
            onChange={({ target }) => setEnrolmentId(target.value)}
          >
            <option value="">Choose a student</option>
            {students.map(({ id, name, email }) => (
              <option key={id} value={id}>
                {[name, email].filter(Boolean).join(", ")}
              </option>
            ))}
          </SelectField>
          {enter.data && (
            <Notice tone="good">
              The answers of {enter.data.name} {OUTCOMES[enter.data.outcome]}.
            </Notice>
          )}
          <SheetForm onPaper sheet={paper.sheet} {...form}>
            <Button
              variant="primary"
              busy={enter.isPending}
              onClick={() =>
                enter.mutate({
                  assignmentId,
                  enrolmentId,
                  answers,
                  versionId: paper.sheet.versionId,
                })
              }
            >
              Hand in for them
            </Button>
            <ErrorNotice error={enter.error} className="w-full" />
          </SheetForm>
        </>
      )}
    </Page>
  );
}
