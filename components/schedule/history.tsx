import clsx from "clsx";
import type { Schedule } from "@/lib/schedule/get-schedule";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Card } from "./card";

export function History({ events }: { events: Schedule["history"] }) {
  const { timeZone } = useCourse();
  return (
    <Card title="What has happened">
      {events.length === 0 && <p className="text-muted">Nothing yet.</p>}
      <ol className="flex flex-col gap-1.5 empty:hidden">
        {events.map(({ id, at, text, failed }) => (
          <li key={id} className="flex gap-x-3 max-sm:flex-col">
            <time dateTime={at} className="w-32 shrink-0 text-muted tabular-nums">
              {formatInstant(at, timeZone)}
            </time>
            <span className={clsx("min-w-0 wrap-anywhere", failed && "text-bad")}>{text}</span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
