"use client";

import type { ReactNode } from "react";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { type GradingView, linksOf } from "../shell/links";
import { ViewBar, ViewLinks } from "../shell/view-bar";

const VIEWS: [GradingView | undefined, string][] = [
  [undefined, "Mark"],
  ["groups", "Groups"],
  ["suggestions", "Suggestions"],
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
    <ViewBar>
      <AssignmentPicker {...choice} />
      <ViewLinks
        label="Grading"
        views={VIEWS.map(([view, name]) => ({
          name,
          href: view ? links.gradingView(view, choice.chosenId) : links.grading(choice.chosenId),
          isCurrent: view === shown,
        }))}
      />
      {aside && <div className="ml-auto flex items-center gap-3">{aside}</div>}
    </ViewBar>
  );
}
