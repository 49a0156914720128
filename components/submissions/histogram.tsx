import { useEffect, useState } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import { formatPoints } from "@/lib/marks/arithmetic";
import { type Bin, histogram, mean, median } from "@/lib/marks/statistics";
import { plural } from "@/lib/text/words";

const AXIS = { tick: { fill: "var(--muted)", fontSize: 11 }, tickLine: false, axisLine: false };

const describe = ({ from, to, count }: Bin): string =>
  `${formatPoints(from)} to ${formatPoints(to)}: ${plural(count, "student")}`;

type Props = { title: string; values: number[]; max: number };

export function Histogram({ title, values, max }: Props) {
  // A chart draws nothing until it knows its size, so the server would set it up in vain.
  const [isMounted, setIsMounted] = useState(false);
  useEffect(() => setIsMounted(true), []);
  const bins = histogram(values, max).map((bin) => ({
    ...bin,
    middle: (bin.from + bin.to) / 2,
  }));
  const [average, middle] = [mean(values), median(values)];
  const inWords = bins.filter(({ count }) => count > 0).map(describe);
  return (
    <figure className="card min-w-0 px-3 pt-2.5 pb-1">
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
      {values.length === 0 || max === 0 ? (
        <p className="grid h-28 place-items-center text-muted">
          {max === 0 ? "No such questions" : "No marks yet"}
        </p>
      ) : (
        <div role="img" aria-label={inWords.join("; ")} className="h-28">
          {isMounted && (
            <BarChart
              responsive
              width="100%"
              height="100%"
              data={bins}
              accessibilityLayer={false}
              barCategoryGap={1.5}
              margin={{ top: 10, right: 12 }}
            >
              <CartesianGrid vertical={false} stroke="var(--line)" />

              <XAxis
                {...AXIS}
                type="number"
                dataKey="middle"
                domain={[0, max]}
                ticks={[0, ...bins.map(({ to }) => to)]}
                tickFormatter={formatPoints}
                height={20}
              />
              <YAxis
                {...AXIS}
                allowDecimals={false}
                tickCount={3}
                width={values.length < 750 ? 26 : 36}
              />
              <Tooltip
                cursor={{ fill: "var(--sunken)" }}
                isAnimationActive={false}
                content={({ payload: [bin] }) => (
                  <div className="card px-2 py-1 text-xs shadow-md">
                    {bin && describe(bin.payload)}
                  </div>
                )}
              />
              <Bar
                dataKey="count"
                fill="var(--accent)"
                radius={[2, 2, 0, 0]}
                isAnimationActive={false}
              />
            </BarChart>
          )}
        </div>
      )}
    </figure>
  );
}
