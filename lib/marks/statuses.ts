import type { Status } from "./result";

export const STATUS_NAMES: Record<Status | "missing", string> = {
  missing: "Not submitted",
  submitted: "Not autograded",
  queued: "Queued",
  running: "Running",
  failed: "Run failed",
  outdated: "Needs a rerun",
  unreadable: "Unreadable",
  needs_marking: "Needs marking",
  marked: "Marked",
};

export const isBusy = (status: Status | "withheld" | "excused" | "missing" | undefined): boolean =>
  status === "queued" || status === "running";
