import type { ReactNode } from "react";
import { Wordmark } from "./wordmark";

/** The frame of the pages that are seen before signing in. */
export const EntryCard = ({ title, children }: { title: string; children: ReactNode }) => (
  <main className="mx-auto flex w-full max-w-sm flex-col gap-5 px-4 pt-[14dvh] pb-8">
    <Wordmark />
    <div className="card flex flex-col gap-4 p-6">
      <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
      {children}
    </div>
  </main>
);
