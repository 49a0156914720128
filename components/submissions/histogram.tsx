import clsx from "clsx";
import { useEffect, useState } from "react";
import { Bar, BarChart, CartesianGrid, XAxis, YAxis } from "recharts";
import { formatPoints } from "@/lib/marks/arithmetic";
import { type Bin, mean, median } from "@/lib/marks/statistics";
import { BinButtons, isSameBin, type Picking } from "./bin-buttons";

const AXIS = { tick: { fill: "var(--muted)", fontSize: 11 }, tickLine: false, axisLine: false };
const MARGIN = { top: 10, right: 12 };
const AXIS_HEIGHT = 20;

/** By place on the axis, where each bin is 1 wide. Where full marks stand apart, each bar is named. */
function ticksOf(bins: Bin[]): Map<number, string> {
  if (!bins.some(({ kind }) => kind === "full")) {
    const edges = [bins[0]?.from ?? 0, ...bins.map(({ to }) => to)];
    return new Map(edges.map((edge, at) => [at, formatPoints(edge)]));
  }
  const nameOf = ({ from, kind }: Bin) =>
    kind === "under" ? "<0" : `${kind === "over" ? ">" : ""}${formatPoints(from)}`;
  return new Map(bins.map((bin, at) => [at + 0.5, nameOf(bin)]));
}

type Props = Picking & { title: string; values: number[]; max: number; isTall?: boolean };

export function Histogram({ title, values, max, isTall, ...picking }: Props) {
  const { bins, picked } = picking;
  // A chart draws nothing until it knows its size, so the server would set it up in vain.
  const [isMounted, setIsMounted] = useState(false);
  useEffect(() => setIsMounted(true), []);
  const bars = bins.map((bin, at) => ({
    count: bin.count,
    middle: at + 0.5,
    fill: bin.kind === "over" ? "var(--good)" : "var(--accent)",
    fillOpacity: !picked || isSameBin(bin, picked) ? 1 : 0.3,
  }));
  const ticks = ticksOf(bins);
  const axisWidth = values.length < 750 ? 26 : 36;
  const [average, middle] = [mean(values), median(values)];
  const height = isTall ? "min-h-44 flex-1" : "h-28";
  return (
    <figure className="card flex min-w-0 flex-col px-3 pt-2.5 pb-1">
      <figcaption className="flex flex-wrap items-baseline justify-between gap-x-2">
        <span className="font-medium">
          {title} <span className="font-normal text-muted">out of {formatPoints(max)}</span>
        </span>
        {average !== null && middle !== null && (
          <span className="text-xs text-muted tabular-nums">
            mean {formatPoints(average)} · median {formatPoints(middle)} · n = {values.length}
          </span>
        )}
      </figcaption>
      {values.length === 0 || bins.length === 0 ? (
        <p className={clsx("grid place-items-center text-muted", height)}>
          {max > 0 ? "No marks yet" : "No points to earn"}
        </p>
      ) : (
        <div className={clsx("relative", height)}>
          <div aria-hidden className="absolute inset-0">
            {isMounted && (
              <BarChart
                responsive
                width="100%"
                height="100%"
                data={bars}
                accessibilityLayer={false}
                barCategoryGap={1.5}
                margin={MARGIN}
              >
                <CartesianGrid vertical={false} stroke="var(--line)" />
                <XAxis
                  {...AXIS}
                  type="number"
                  dataKey="middle"
                  domain={[0, bins.length]}
                  ticks={[...ticks.keys()]}
                  tickFormatter={(place) => ticks.get(place) ?? ""}
                  height={AXIS_HEIGHT}
                />
                <YAxis {...AXIS} allowDecimals={false} tickCount={3} width={axisWidth} />
                <Bar dataKey="count" radius={[2, 2, 0, 0]} isAnimationActive={false} />
              </BarChart>
            )}
          </div>
          <BinButtons
            {...picking}
            label={`Filter by ${title.toLowerCase()}`}
            inset={{ ...MARGIN, left: axisWidth, bottom: AXIS_HEIGHT }}
          />
        </div>
      )}
    </figure>
  );
}
