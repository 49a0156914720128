import { useState } from "react";
import { describeHappening } from "@/lib/activity/describe";
import type { OwnEvent } from "@/lib/activity/own-events";
import { formatInstant } from "@/lib/text/time";
import { Button } from "../ui/button";
import { Section } from "./section";
import { useOwnZone } from "./use-clock";

const AT_FIRST = 8;

function textOf(event: OwnEvent, timeZone: string): string {
  if ("text" in event) return event.text;
  const text = describeHappening(event.happening, timeZone);
  return event.happening.kind === "rules" ? `For the class: ${text}` : text;
}

export function ActivityLog({ events }: { events: OwnEvent[] }) {
  const timeZone = useOwnZone();
  const [showsAll, setShowsAll] = useState(false);
  if (events.length === 0) return null;
  return (
    <Section title="Activity">
      <ol className="flex flex-col gap-1.5">
        {(showsAll ? events : events.slice(0, AT_FIRST)).map((event, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two events can be alike, and none has state
          <li key={index} className="flex gap-x-4 max-sm:flex-col">
            <time
              dateTime={event.at}
              className="shrink-0 text-muted tabular-nums max-sm:text-xs sm:w-34"
            >
              {formatInstant(event.at, timeZone)}
            </time>
            <span className="min-w-0 wrap-anywhere">{textOf(event, timeZone)}</span>
          </li>
        ))}
      </ol>
      {events.length > AT_FIRST && (
        <Button size="small" className="self-start" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Show the latest only" : `Show all ${events.length}`}
        </Button>
      )}
    </Section>
  );
}
