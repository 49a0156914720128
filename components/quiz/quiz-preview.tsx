"use client";

import type { Sheet } from "@/lib/quizzes/sheet";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { BackLink, Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { SheetForm } from "./sheet-form";
import { useUnsavedAnswers } from "./use-unsaved-answers";

export function QuizPreview({ sheet, partialCredit }: { sheet: Sheet; partialCredit: boolean }) {
  const { answerTo, onChange } = useUnsavedAnswers();
  return (
    <Page width="narrow">
      <BackLink className="self-start" href={linksOf(useCourse().id).assignments}>
        Assignments
      </BackLink>
      <Notice tone="accent">
        This is what students see, each in an order of their own. Nothing is saved here.
      </Notice>
      <PageHeader title={sheet.title} />
      <SheetForm {...{ sheet, partialCredit, answerTo, onChange }}>
        <Button variant="primary" disabled>
          Hand in
        </Button>
      </SheetForm>
    </Page>
  );
}
