import type { ReactNode } from "react";

/** One entry of a `dl`. */
export const Fact = ({ name, children }: { name: string; children: ReactNode }) => (
  <div className="flex min-w-0 flex-col gap-0.5">
    <dt className="text-xs text-muted">{name}</dt>
    <dd className="flex flex-col gap-1 wrap-anywhere">{children}</dd>
  </div>
);
