import clsx from "clsx";
import type { ReactNode } from "react";
import type { Status } from "@/lib/marks/result";
import { STATUS_NAMES } from "@/lib/marks/statuses";
import { Spinner } from "./progress";

export const TONES = {
  neutral: "bg-sunken text-muted",
  accent: "bg-accent-soft text-accent",
  good: "bg-good-soft text-good",
  warn: "bg-warn-soft text-warn",
  bad: "bg-bad-soft text-bad",
};

export type Tone = keyof typeof TONES;

export const Badge = ({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) => (
  <span
    className={clsx(
      "inline-flex h-5 shrink-0 items-center gap-1 rounded-sm px-1.5 text-xs font-medium whitespace-nowrap",
      TONES[tone],
    )}
  >
    {children}
  </span>
);

const STATUS_TONES: Record<Status | "missing", Tone> = {
  missing: "neutral",
  submitted: "neutral",
  queued: "neutral",
  running: "accent",
  failed: "bad",
  outdated: "warn",
  unreadable: "bad",
  needs_marking: "accent",
  marked: "good",
};

export const StatusBadge = ({ status = "missing" }: { status?: Status | "missing" }) => (
  <Badge tone={STATUS_TONES[status]}>
    {status === "running" && <Spinner />}
    {STATUS_NAMES[status]}
  </Badge>
);
