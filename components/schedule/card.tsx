import type { ReactNode } from "react";

export const Card = ({ title, children }: { title: string; children: ReactNode }) => (
  <section aria-label={title} className="card flex flex-col gap-3 p-4">
    <h2 className="font-semibold">{title}</h2>
    {children}
  </section>
);
