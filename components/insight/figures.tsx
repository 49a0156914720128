import type { ReactNode } from "react";
import { type Discrimination, FEWEST_TO_CORRELATE } from "@/lib/insight/figures";

export const PASSING = "A pass is at least half of the question's points.";

export const DISCRIMINATION =
  "Discrimination is the correlation between a question's marks and the total on the other questions. Near or below 0, students who did well elsewhere did no better here.";

export const WHY_UNDEFINED = {
  alone: "no other question is marked",
  few: `fewer than ${FEWEST_TO_CORRELATE} to go by`,
  constant: "the marks do not vary",
};

export const percent = (share: number | null): string =>
  share === null ? "–" : `${Math.round(100 * share)}%`;

export const formatDiscrimination = ({ value }: Discrimination): string =>
  value === null ? "Undefined" : (Number(value.toFixed(2)) + 0).toFixed(2).replace("-", "\u2212");

type PanelProps = { title: string; aside?: ReactNode; children: ReactNode };

export const Panel = ({ title, aside, children }: PanelProps) => (
  <section aria-label={title} className="card flex min-w-0 flex-col">
    <div className="flex flex-wrap items-baseline justify-between gap-x-2 px-3 pt-2.5 pb-1.5">
      <h2 className="font-medium">{title}</h2>
      {aside && <span className="text-xs text-muted tabular-nums">{aside}</span>}
    </div>
    {children}
  </section>
);

export const Nothing = ({ children }: { children: ReactNode }) => (
  <div className="grid min-h-20 flex-1 place-items-center px-3 pb-4 text-center text-muted">
    {children}
  </div>
);
