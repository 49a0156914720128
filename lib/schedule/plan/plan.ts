import type { Facts, Line } from "../types";
import { planAutograde, planFetch, planHandIn, planSync } from "./collect";
import { earliest, holdFor, MINUTE } from "./line";
import { planFeedback, planPost, planPublish, planSolutions } from "./release";

/** An extension may be granted in the LMS at any time, so nothing goes out on older news than this. */
const FRESH_MS = 10 * MINUTE;

const COLLECTION = { reason: "collection" } as const;

const isSettled = ({ state, failure }: Line) => !failure && ["done", "waiting"].includes(state);

/** The steps that bring work in, and whether what they brought can be acted on now. */
function planCollection(facts: Facts, now: number, isWanted: boolean) {
  const handIn = facts.quiz ? [planHandIn(facts, now)] : [];
  if (!facts.lms) return { lines: handIn, isComplete: handIn.every(isSettled) };
  const isFresh = (step: "sync" | "fetch") => now - (facts.progress[step].doneAt ?? 0) <= FRESH_MS;
  const fetch = facts.lms.takesFiles ? [planFetch(facts, now)] : [];
  const isComplete = fetch.every(isSettled) && isFresh(fetch.length > 0 ? "fetch" : "sync");
  const isFetchDue = fetch.some(({ state }) => state === "due");
  const isStale = isFetchDue ? !isFresh("sync") : isWanted && fetch.every(isSettled) && !isComplete;
  const planned = planSync(facts, now, isStale);
  // A poll must not keep overtaking a fetch that takes long.
  const isFetching = fetch.some(({ state }) => state === "running");
  const sync = isFetching ? holdFor(planned, COLLECTION) : planned;
  const isSynced = isSettled(planned);
  const after = [...handIn, ...fetch].map((line) => (isSynced ? line : holdFor(line, COLLECTION)));
  const follow = (line: Line): Line =>
    line.step === "fetch" && line.state === "done" && sync.state !== "done"
      ? { ...line, state: "waiting", waits: [{ reason: "sync" }] }
      : line;
  return {
    lines: [sync, ...after.map(follow)],
    isComplete: isSynced && isComplete && handIn.every(isSettled),
  };
}

/**
 * Where each step stands, in order. Only the first that is due should be taken, and then the plan
 * made again. Nothing is remembered of the future, so a moved date needs no undoing.
 */
export function planOf(facts: Facts, now: number): Line[] {
  if (!facts.enabled) return [];
  const releases = [
    ...(facts.releaseFeedback ? [planFeedback(facts, now)] : []),
    ...(facts.postGrades ? [planPost(facts, now)] : []),
    ...(facts.releaseSolutions ? [planSolutions(facts, now)] : []),
  ];
  const isWanted = releases.some(({ state }) => state === "due");
  const { lines, isComplete } = planCollection(facts, now, isWanted);
  return [
    ...(facts.publish ? [planPublish(facts, now)] : []),
    ...lines,
    planAutograde(facts, now),
    ...releases.map((line) => (isComplete ? line : holdFor(line, COLLECTION))),
  ];
}

/** When the clock alone may next change the plan. */
export function nextChange(facts: Facts, lines: Line[], now: number): number {
  if (lines.some(({ step, state }) => state === "due" || facts.progress[step].job)) return now;
  const quiet = facts.quietMinutes * MINUTE;
  const times = [
    ...facts.students.flatMap(({ deadlineAt, cutoffAt, work }) => [
      ...[deadlineAt, cutoffAt],
      work?.markedAt ? work.markedAt + quiet : null,
    ]),
    ...lines.flatMap(({ waits }) => waits.map(({ until }) => until ?? null)),
    ...lines.map(({ failure }) => failure?.retryAt ?? null),
  ];
  return earliest(times.filter((time) => time !== null && time >= now)) ?? Infinity;
}
