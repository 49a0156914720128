import type { ReactNode } from "react";

type Props = { title: string; action?: ReactNode; children: ReactNode };

export const Section = ({ title, action, children }: Props) => (
  <div className="mt-2 flex flex-col gap-2">
    <div className="flex items-center justify-between">
      <h2 className="text-base font-semibold">{title}</h2>
      {action}
    </div>
    {children}
  </div>
);

export const Nothing = ({ children }: { children: ReactNode }) => (
  <p className="card px-4 py-3 text-muted">{children}</p>
);
