"use client";

import { NotebookPen } from "lucide-react";
import type { listFeedback } from "@/lib/feedback/get-feedback";
import type { RegradeHint } from "@/lib/regrades/own-regrades";
import { formatInstant } from "@/lib/text/time";
import { Hint } from "../regrades/hint";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Empty, Page, PageHeader } from "../ui/page";
import { OutOf, Points } from "../ui/table";
import { CorrectionHint } from "../versions/correction-hint";

type Props = {
  enrolmentId: string;
  lines: Awaited<ReturnType<typeof listFeedback>>;
  regrades: RegradeHint[];
};

/** A student's home page. */
export function FeedbackList({ enrolmentId, lines, regrades }: Props) {
  const course = useCourse();
  return (
    <Page width="narrow">
      <PageHeader title="Your assignments" />
      {lines.length === 0 && (
        <Empty icon={NotebookPen} title="Nothing here yet">
          Your feedback shows here once your instructor releases it.
        </Empty>
      )}
      <ul className="card divide-y empty:hidden">
        {lines.map(({ id, name, dueAt, handedIn, mark, correction, quiz }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
            <div className="mr-auto min-w-0">
              <h2 className="text-base font-semibold wrap-anywhere">{name}</h2>
              {dueAt && <p className="text-muted">Due {formatInstant(dueAt, course.timeZone)}</p>}
            </div>
            {quiz?.canAnswer && (
              <ButtonLink
                variant="primary"
                aria-label={`${quiz.started ? "Continue" : "Start"} the quiz ${name}`}
                href={linksOf(course.id).quiz(enrolmentId, id)}
              >
                {quiz.started ? "Continue" : "Start"} the quiz
              </ButtonLink>
            )}
            {!mark && !quiz?.canAnswer && (
              <span className="text-muted">
                {handedIn ? "Feedback is not released yet" : "No work received here"}
              </span>
            )}
            {!mark && handedIn && quiz?.canAnswer === false && (
              <ButtonLink
                aria-label={`Receipt for ${name}`}
                href={linksOf(course.id).quiz(enrolmentId, id)}
              >
                Receipt
              </ButtonLink>
            )}
            {mark?.total === null && <span className="text-muted">Marking is not finished</span>}
            {mark && mark.total !== null && (
              <span className="text-base font-semibold tabular-nums">
                <Points value={mark.total} />
                <OutOf max={mark.max} />
              </span>
            )}
            {mark && (
              <ButtonLink
                variant="primary"
                aria-label={`Read feedback on ${name}`}
                href={linksOf(course.id).feedback(enrolmentId, id)}
              >
                Read feedback
              </ButtonLink>
            )}
            {correction && <CorrectionHint {...correction} />}
            {handedIn && <Hint hint={regrades.find(({ assignmentId }) => assignmentId === id)} />}
          </li>
        ))}
      </ul>
    </Page>
  );
}
