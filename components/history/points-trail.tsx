import { Fragment } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";

/** The values that a mark has had, ending with the last. */
export const PointsTrail = ({ points }: { points: (number | null)[] }) => (
  <span className="text-muted tabular-nums">
    {points.map((value, index) => (
      // biome-ignore lint/suspicious/noArrayIndexKey: a value can come twice
      <Fragment key={index}>
        {index > 0 && " → "}
        <span className={index === points.length - 1 ? "font-semibold text-ink" : undefined}>
          {value === null ? "no mark" : formatPoints(value)}
        </span>
      </Fragment>
    ))}
  </span>
);
