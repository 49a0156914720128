"use client";

import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { type GradingView, linksOf } from "../shell/links";

const VIEWS: [GradingView | undefined, string][] = [
  [undefined, "Mark"],
  ["groups", "Groups"],
  ["markers", "Markers"],
  ["regrades", "Regrades"],
  ["insight", "Insight"],
  ["similarity", "Similarity"],
];

type Props = AssignmentChoice & { view?: GradingView; aside?: ReactNode };

/** The bar above each of the Grading tab's views. */
export function GradingBar({ view: shown, aside, ...choice }: Props) {
  const links = linksOf(useCourse().id);
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-1.5 sm:px-6">
      <AssignmentPicker {...choice} />
      <nav aria-label="Grading" className="flex flex-wrap gap-0.5 max-md:order-last max-md:w-full">
        {VIEWS.map(([view, name]) => (
          <Link
            key={name}
            prefetch={false}
            href={view ? links.gradingView(view, choice.chosenId) : links.grading(choice.chosenId)}
            aria-current={view === shown ? "page" : undefined}
            className={clsx(
              "flex h-7 items-center rounded-md px-1.5 text-[0.8125rem] font-medium sm:px-2.5",
              view === shown ? "bg-accent-soft text-accent" : "text-muted hover:text-ink",
            )}
          >
            {name}
          </Link>
        ))}
      </nav>
      {aside && <div className="ml-auto flex items-center gap-3">{aside}</div>}
    </div>
  );
}
