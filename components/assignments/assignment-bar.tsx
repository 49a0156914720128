"use client";

import { useCourse } from "../shell/course-context";
import { type AssignmentView, linksOf } from "../shell/links";
import { ViewBar, ViewLinks } from "../shell/view-bar";

const VIEWS: [AssignmentView | undefined, string][] = [
  [undefined, "Points"],
  ["source", "Source"],
  ["versions", "Versions"],
  ["deadlines", "Deadlines"],
  ["schedule", "Schedule"],
];

type Props = { id: string; name: string; view?: AssignmentView };

/** The bar above each of an assignment's own pages. */
export function AssignmentBar({ id, name, view: shown }: Props) {
  const links = linksOf(useCourse().id);
  return (
    <ViewBar>
      <span className="flex h-8 max-w-64 items-center font-semibold">
        <span className="truncate">{name}</span>
      </span>
      <ViewLinks
        label="Assignment"
        views={VIEWS.map(([view, viewName]) => ({
          name: viewName,
          href: links.assignment(id, view),
          isCurrent: view === shown,
        }))}
      />
    </ViewBar>
  );
}
