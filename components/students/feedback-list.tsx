"use client";

import { NotebookPen } from "lucide-react";
import type { Home } from "@/lib/hand-in/get-home";
import type { RegradeHint } from "@/lib/regrades/own-regrades";
import { useLive } from "../data/use-live";
import { HomeLine } from "../hand-in/home-line";
import { homeQuery } from "../hand-in/queries";
import { useNow, useOwnZone } from "../hand-in/use-clock";
import { zoneName } from "../hand-in/words";
import { useCourse } from "../shell/course-context";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";

type Props = { enrolmentId: string; home: Home; regrades: RegradeHint[] };

/** A student's home page. */
export function FeedbackList({ enrolmentId, home, regrades }: Props) {
  const { data, error } = useLive(homeQuery(useCourse().id, enrolmentId), home);
  const [now, timeZone] = [useNow(data.now), useOwnZone()];
  return (
    <Page width="narrow">
      <PageHeader title="Your assignments" detail={`Times are in ${zoneName(timeZone)}`} />
      <ErrorNotice error={error} />
      {data.assignments.length === 0 && (
        <Empty icon={NotebookPen} title="Nothing here yet">
          Assignments and feedback show here once your instructor releases them.
        </Empty>
      )}
      <ul className="card divide-y empty:hidden">
        {data.assignments.map((line) => (
          <HomeLine
            key={line.id}
            {...{ line, enrolmentId, now }}
            regrades={regrades.find(({ assignmentId }) => assignmentId === line.id)}
          />
        ))}
      </ul>
    </Page>
  );
}
