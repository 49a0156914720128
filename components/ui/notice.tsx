import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./badge";

const ICONS: Record<Tone, LucideIcon> = {
  neutral: Info,
  accent: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleAlert,
};

type Props = { tone?: Tone; className?: string; children: ReactNode };

export function Notice({ tone = "neutral", className, children }: Props) {
  const Icon = ICONS[tone];
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={clsx("flex gap-2 rounded-md px-3 py-2", TONES[tone], className)}
    >
      <Icon size={15} className="mt-0.5 shrink-0" />
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
    </div>
  );
}

export const ErrorNotice = ({ error, className }: { error?: Error | null; className?: string }) =>
  error && (
    <Notice tone="bad" className={className}>
      {error.message}
    </Notice>
  );

export const Notes = ({ notes }: { notes: string[] }) =>
  notes.length > 0 && (
    <Notice tone="warn">
      <ul className="space-y-1">
        {[...new Set(notes)].map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Notice>
  );
