"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import type { QuestionInsight } from "@/lib/insight/get-question-insight";
import type { QuestionRef } from "@/lib/insight/load-class";
import { plural } from "@/lib/text/words";
import { fromJsonText, type JsonText } from "../data/json-text";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { FilterChip } from "../submissions/filter-chip";
import { Histogram } from "../submissions/histogram";
import { Button, ButtonLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { AnswersTable } from "./answers-table";
import { applyFilter, type Filter } from "./filter";
import { Headline } from "./headline";
import { MarkersPanel } from "./markers-panel";
import { ErrorsPanel, RubricPanel } from "./panels";
import { errorsQuery, questionQuery } from "./queries";

type Props = QuestionRef & { questionIds: string[]; initial: JsonText<QuestionInsight> };

function Header({ assignmentId, questionId, questionIds }: Omit<Props, "initial">) {
  const links = linksOf(useCourse().id);
  const at = questionIds.indexOf(questionId);
  const steps = [
    { label: "Previous question", icon: ChevronLeft, question: questionIds[at - 1] },
    { label: "Next question", icon: ChevronRight, question: questionIds[at + 1] },
  ];
  return (
    <PageHeader title={questionId} detail={`Question ${at + 1} of ${questionIds.length}`}>
      <ButtonLink icon={ArrowLeft} href={links.gradingView("insight", assignmentId)}>
        All questions
      </ButtonLink>
      {steps.map(({ label, icon, question }) =>
        question === undefined ? (
          <Button key={label} aria-label={label} icon={icon} disabled />
        ) : (
          <ButtonLink
            key={label}
            aria-label={label}
            icon={icon}
            href={links.gradingView("insight", assignmentId, { question })}
          />
        ),
      )}
    </PageHeader>
  );
}

export function QuestionDetail({ initial, ...place }: Props) {
  const { data: question, error } = useLive(questionQuery(place), initial, fromJsonText);
  const isTested = question.kind === "auto";
  const errors = useQuery({ ...errorsQuery(place, question.busy), enabled: isTested });
  const [filter, onFilter] = useState<Filter>();
  const shared = { question, filter, onFilter };
  const applied = filter && applyFilter(filter, question, errors.data ?? []);
  const rows = applied ? question.answers.filter(applied.keeps) : question.answers;
  return (
    <Page width="reading">
      <Header {...place} />
      <ErrorNotice error={error} />
      <Headline {...shared} />
      <div className="grid gap-3 md:grid-cols-2 md:[&>:nth-child(3)]:col-span-2">
        <Histogram
          isTall
          title="Points"
          noun="answer"
          max={question.max}
          values={question.answers.flatMap(({ points }) => points ?? [])}
          bins={question.bins}
          picked={filter?.by === "bar" ? filter.bin : undefined}
          onPick={(bin) => onFilter(bin && { by: "bar", bin })}
        />
        {isTested && <ErrorsPanel {...shared} errors={errors} />}
        {(!isTested || question.items.length > 0) && <RubricPanel {...shared} />}
      </div>
      {question.markers.length > 0 && <MarkersPanel {...shared} />}
      {applied ? (
        <FilterChip count={plural(rows.length, "answer")} onClear={() => onFilter(undefined)}>
          {applied.name}
        </FilterChip>
      ) : (
        <p className="flex min-h-7 items-center text-muted">
          {plural(rows.length, "answer")}. Choose a bar or a line above to narrow them down.
        </p>
      )}
      {rows.length > 0 && (
        <AnswersTable
          {...{ question, rows }}
          assignmentId={place.assignmentId}
          errors={errors.data ?? []}
        />
      )}
    </Page>
  );
}
