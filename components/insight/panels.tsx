import type { UseQueryResult } from "@tanstack/react-query";
import type { Errors } from "@/lib/insight/get-errors";
import type { QuestionInsight } from "@/lib/insight/get-question-insight";
import { itemPoints } from "@/lib/rubrics/words";
import { plural } from "@/lib/text/words";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { Rendered } from "../ui/rendered";
import { CountList } from "./count-list";
import { Nothing, Panel } from "./figures";
import type { Filtering } from "./filter";

const ERRORS_SHOWN = 12;

type Props = Filtering & { question: QuestionInsight };

export function ErrorsPanel({
  question,
  errors,
  ...filtering
}: Props & { errors: UseQueryResult<Errors> }) {
  const { data, error } = errors;
  const entries = (data ?? []).slice(0, ERRORS_SHOWN).map(({ label, submissionIds }) => ({
    id: label,
    count: submissionIds.length,
    label: <span className="font-mono text-xs">{label}</span>,
  }));
  const tested = question.answers.filter(({ state }) => state !== null).length;
  const rarer = (data?.length ?? 0) - entries.length;
  const done = question.isQuiz ? "marked" : "tested";
  const aside = `of ${tested} ${done}${rarer > 0 ? ` · ${plural(rarer, "rarer error")} not shown` : ""}`;
  return (
    <Panel title="Commonest errors" aside={entries.length > 0 && aside}>
      <ErrorNotice error={error} className="mx-3 mb-3" />
      {entries.length > 0 && (
        <CountList by="error" entries={entries} outOf={tested} {...filtering} />
      )}
      {entries.length === 0 && !error && (
        <Nothing>
          {!data && <Loading>Reading the results</Loading>}
          {data &&
            (tested > 0
              ? `Every answer that was ${done} ${question.isQuiz ? "is right" : "passed"}`
              : `Nothing has been ${done} yet`)}
        </Nothing>
      )}
    </Panel>
  );
}

export function RubricPanel({ question: { items, marked }, ...filtering }: Props) {
  const entries = items.map(({ id, count, html, points }, at) => ({
    id,
    count,
    label: (
      <>
        <span className="w-4 shrink-0 text-xs text-muted tabular-nums">{at + 1}</span>
        <span className="min-w-6 shrink-0 font-medium tabular-nums">{itemPoints(points)}</span>
        <Rendered html={html} className="nb min-w-0 text-sm! [&_p]:m-0!" />
      </>
    ),
  }));
  return (
    <Panel title="Rubric use" aside={items.length > 0 && `of ${marked} marked`}>
      {items.length > 0 ? (
        <CountList by="item" entries={entries} outOf={marked} {...filtering} />
      ) : (
        <Nothing>This question has no rubric</Nothing>
      )}
    </Panel>
  );
}
