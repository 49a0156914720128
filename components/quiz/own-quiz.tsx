"use client";

import { useState } from "react";
import { isGiven } from "@/lib/quizzes/answer";
import type { OwnQuiz } from "@/lib/quizzes/get-own-quiz";
import type { Whose } from "@/lib/quizzes/load-quiz";
import { questionsOf } from "@/lib/quizzes/words";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { BackLink, Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { AnswerNotice } from "./answer-notice";
import { answerIn } from "./answer-store";
import { HandInDialog } from "./hand-in-dialog";
import { Orphans } from "./orphans";
import { Receipt } from "./receipt";
import { SaveState } from "./save-state";
import { SheetForm } from "./sheet-form";
import { useAnswers } from "./use-answers";

export function OwnQuizView({ whose, quiz }: { whose: Whose; quiz: OwnQuiz }) {
  const { sheet, title, partialCredit } = quiz;
  const course = useCourse();
  const own = { ...whose, versionId: quiz.versionId };
  const { store, snapshot, isReady } = useAnswers(own, quiz.state);
  const { canAnswer, isOutdated, dates, phase } = snapshot.server;
  const times = [
    dates.dueAt && `Due ${formatInstant(dates.dueAt, course.timeZone)}`,
    dates.cutoffAt && `Closes ${formatInstant(dates.cutoffAt, course.timeZone)}`,
  ];
  const [handingIn, setHandingIn] = useState(false);
  const answerTo = (id: string) => answerIn(snapshot, id);
  const questions = sheet ? questionsOf(sheet) : [];
  const reload = canAnswer && (isOutdated || !sheet) && (
    <Notice tone="accent" className="w-full">
      Your instructor has {sheet ? "corrected" : "reopened"} the quiz. Your answers are kept.{" "}
      <button type="button" className="font-medium underline" onClick={() => location.reload()}>
        Reload
      </button>
    </Notice>
  );
  return (
    <Page width="narrow">
      <BackLink className="self-start" href={linksOf(course.id).home}>
        Your assignments
      </BackLink>
      <PageHeader title={title} detail={times.filter(Boolean).join(" · ")} />
      {canAnswer && phase === "overdue" && (
        <Notice tone="warn">Your due time has passed, so what you hand in now is late.</Notice>
      )}
      {!canAnswer && <Receipt snapshot={snapshot} questions={quiz.questions} />}
      {!sheet && reload}
      {canAnswer && sheet && <Orphans orphans={quiz.orphans} />}
      {canAnswer && sheet && (
        <SheetForm
          {...{ sheet, answerTo, partialCredit }}
          disabled={!isReady}
          onChange={store.change}
          noticeOn={(question) => <AnswerNotice {...{ question, store, snapshot }} />}
        >
          <SaveState {...{ snapshot, questions }} />
          <Button variant="primary" disabled={!isReady} onClick={() => setHandingIn(true)}>
            Hand in
          </Button>
          {reload}
        </SheetForm>
      )}
      {canAnswer && handingIn && (
        <HandInDialog
          {...{ own, store }}
          unanswered={questions.filter(({ id }) => !isGiven(answerTo(id)))}
          onClose={() => setHandingIn(false)}
        />
      )}
    </Page>
  );
}
