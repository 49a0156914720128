import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";

export const Spinner = () => (
  <LoaderCircle size={14} className="shrink-0 motion-safe:animate-spin" />
);

export const Loading = ({ children, className }: { children: ReactNode; className?: string }) => (
  <p role="status" className={clsx("flex items-center gap-2 text-muted", className)}>
    <Spinner />
    {children}
  </p>
);

/** `share` runs from 0 to 1. */
export function ProgressBar({
  label,
  share,
  done,
}: {
  label: string;
  share: number;
  done?: boolean;
}) {
  const percent = Math.round(Math.min(1, share || 0) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-1 shrink-0 overflow-hidden rounded-full bg-line"
    >
      <div
        className={clsx("h-full transition-[width] duration-500", done ? "bg-good" : "bg-accent")}
        style={{ width: `${percent}%` }}
      />
    </div>
  );
}
