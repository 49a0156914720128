"use client";

import clsx from "clsx";
import { ChartColumn } from "lucide-react";
import type { Insight, QuestionFigures } from "@/lib/insight/get-insight";
import type { Bin } from "@/lib/marks/statistics";
import { plural } from "@/lib/text/words";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { describeBin } from "../submissions/bin-buttons";
import { Link } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf, Points, Table } from "../ui/table";
import { DISCRIMINATION, formatDiscrimination, PASSING, percent, WHY_UNDEFINED } from "./figures";
import { insightQuery } from "./queries";

function Sparkbars({ bins }: { bins: Bin[] }) {
  const tallest = Math.max(0, ...bins.map(({ count }) => count));
  if (tallest === 0) return <span className="text-muted">No marks yet</span>;
  const words = bins.flatMap((bin) => (bin.count ? `${describeBin(bin)}: ${bin.count}` : []));
  return (
    <div
      role="img"
      aria-label={words.join("; ")}
      className="flex h-7 w-20 items-end gap-px sm:w-36"
    >
      {bins.map(({ from, kind, count }) => (
        <span
          key={`${kind} ${from}`}
          className={clsx(
            "flex-1 rounded-t-xs",
            count === 0 ? "bg-line" : kind === "over" ? "bg-good" : "bg-accent",
          )}
          style={{ height: `max(${count ? 2 : 1}px, ${(100 * count) / tallest}%)` }}
        />
      ))}
    </div>
  );
}

function Row({ question, href }: { question: QuestionFigures; href: string }) {
  const { id, kind, max, bins, marked, unmarked, mean, passRate, discrimination, isQuiz } =
    question;
  return (
    <tr>
      <th scope="row">
        <Link href={href} className="link font-medium">
          {id}
        </Link>
        <span className="block text-xs text-muted">
          {kind === "manual" ? "By hand" : isQuiz ? "Choices" : "Tests"}
        </span>
      </th>
      <td>
        <Sparkbars bins={bins} />
      </td>
      <td className="number">
        <Points value={mean} />
        <OutOf max={max} />
      </td>
      <td className="number">{percent(passRate)}</td>
      <td className={clsx("number", discrimination.value === null && "text-muted")}>
        {formatDiscrimination(discrimination)}
        {discrimination.value === null && (
          <span className="block text-xs">{WHY_UNDEFINED[discrimination.why]}</span>
        )}
      </td>
      <td className="number">{marked}</td>
      <td className={clsx("number", unmarked === 0 && "text-muted")}>{unmarked}</td>
    </tr>
  );
}

const COLUMNS: [string, (question: QuestionFigures) => number | null][] = [
  ["Mean", ({ mean, max }) => (mean === null || max === 0 ? null : mean / max)],
  ["Pass rate", ({ passRate }) => passRate],
  ["Discrimination", ({ discrimination }) => discrimination.value],
  ["Marked", ({ marked }) => marked],
  ["Not marked", ({ unmarked }) => unmarked],
];

export function InsightOverview({
  assignmentId,
  initial,
}: {
  assignmentId: string;
  initial: Insight;
}) {
  const links = linksOf(useCourse().id);
  const { data, error } = useLive(insightQuery(assignmentId), initial);
  const sorting = useSorting<QuestionFigures>();
  const head = (
    <>
      <SortHeader sorting={sorting} column="Question" by={({ id }) => id} />
      <th scope="col">Distribution</th>
      {COLUMNS.map(([column, by]) => (
        <SortHeader key={column} number {...{ sorting, column, by }} />
      ))}
    </>
  );
  return (
    <Page width="reading">
      <PageHeader title="Insight" detail={plural(data.submissions, "submission")} />
      <ErrorNotice error={error} />
      {data.submissions === 0 || data.questions.length === 0 ? (
        <Empty icon={ChartColumn} title="Nothing to count yet">
          Each question's figures appear here as work is autograded and marked.
        </Empty>
      ) : (
        <>
          <Table label="Questions" head={head}>
            {sorting.sort(data.questions).map((question) => (
              <Row
                key={question.id}
                question={question}
                href={links.gradingView("insight", assignmentId, { question: question.id })}
              />
            ))}
          </Table>
          <p className="max-w-3xl text-xs text-muted">
            Answers with no mark are left out, and a team counts once. {PASSING} {DISCRIMINATION}
          </p>
        </>
      )}
    </Page>
  );
}
