import type { ReactNode } from "react";
import type { QuestionInsight } from "@/lib/insight/get-question-insight";
import { formatPoints } from "@/lib/marks/arithmetic";
import { OutOf, Points } from "../ui/table";
import { formatDiscrimination, percent, WHY_UNDEFINED } from "./figures";
import { type Filtering, toggleOf } from "./filter";

const Figure = ({
  name,
  note,
  children,
}: {
  name: string;
  note: ReactNode;
  children: ReactNode;
}) => (
  <div className="card min-w-0 px-3 py-2">
    <dt className="text-xs text-muted">{name}</dt>
    <dd className="text-lg font-semibold tabular-nums">{children}</dd>
    <dd className="text-xs text-muted">{note}</dd>
  </div>
);

export function Headline({ question, ...filtering }: Filtering & { question: QuestionInsight }) {
  const { mean, max, passRate, discrimination, marked, unmarked } = question;
  const leftOut = (
    <button
      type="button"
      className="link aria-pressed:font-semibold"
      {...toggleOf(filtering, { by: "unmarked" })}
    >
      {unmarked} not marked, and left out
    </button>
  );
  return (
    <dl className="grid grid-cols-2 gap-3 md:grid-cols-4">
      <Figure name="Mean" note={mean !== null && max > 0 && `${percent(mean / max)} of the points`}>
        <Points value={mean} />
        <OutOf max={max} />
      </Figure>
      <Figure
        name="Pass rate"
        note={max > 0 && `earned at least half, ${formatPoints(max / 2)} of ${formatPoints(max)}`}
      >
        {percent(passRate)}
      </Figure>
      <Figure
        name="Discrimination"
        note={
          discrimination.value === null
            ? WHY_UNDEFINED[discrimination.why]
            : `against the other questions, n\u00a0=\u00a0${discrimination.count}`
        }
      >
        {formatDiscrimination(discrimination)}
      </Figure>
      <Figure name="Marked" note={unmarked > 0 ? leftOut : "a team counts once"}>
        {marked}
        <OutOf max={marked + unmarked} />
      </Figure>
    </dl>
  );
}
