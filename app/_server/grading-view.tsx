import { Fragment, type ReactNode } from "react";
import { GradingBar } from "@/components/grading/grading-bar";
import type { GradingView } from "@/components/shell/links";
import { NoAssignments } from "@/components/shell/no-assignments";
import type { Actor } from "@/lib/auth/actor";
import { chooseAssignment, courseIdOf, load, type Props } from "./page";

/** One of the pages beside the marking desk. `render` gives a `Page` for the chosen assignment. */
export const gradingView = (
  view: GradingView,
  props: Props<"courseId">,
  render: (actor: Actor, assignmentId: string) => Promise<ReactNode>,
) =>
  load(async (actor) => {
    const { assignments, chosen } = await chooseAssignment(actor, props);
    if (!chosen) return <NoAssignments tab="Grading" courseId={await courseIdOf(props)} />;
    return (
      <Fragment key={chosen.id}>
        <GradingBar view={view} assignments={assignments} chosenId={chosen.id} />
        {await render(actor, chosen.id)}
      </Fragment>
    );
  });
