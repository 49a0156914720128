import { useEffect, useState, useSyncExternalStore } from "react";
import { isTimeZone, localTimeZone } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";

const TICK_MS = 1000;

const never = () => () => {};

let browserZone: string | null | undefined;

/** A browser may name a zone that it cannot itself use. */
function findBrowserZone(): string | null {
  browserZone ??= isTimeZone(localTimeZone()) ? localTimeZone() : null;
  return browserZone;
}

/** The browser's time zone. The server draws the page in the course's, as it knows no other. */
export function useOwnZone(): string {
  const { timeZone } = useCourse();
  return useSyncExternalStore(never, findBrowserZone, () => null) ?? timeZone;
}

/** The server's clock, run on from when it was last heard: a student's own may be wrong. */
export function useNow(heard: string): string {
  const [ticked, setTicked] = useState({ heard, now: heard });
  useEffect(() => {
    const ahead = Date.parse(heard) - Date.now();
    const tick = () => setTicked({ heard, now: new Date(Date.now() + ahead).toISOString() });
    const timer = setInterval(tick, TICK_MS);
    return () => clearInterval(timer);
  }, [heard]);
  return ticked.heard === heard ? ticked.now : heard;
}
