import type { ReactNode } from "react";
import { AssignmentBar } from "@/components/assignments/assignment-bar";
import type { AssignmentView } from "@/components/shell/links";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { courseIdOf, idOr404, load, type Props } from "./page";

/** One of an assignment's own pages, for staff. `render` gives a `Page`. */
export const assignmentView = (
  view: AssignmentView | undefined,
  props: Props<"courseId" | "assignmentId">,
  render: (actor: Actor, assignmentId: string) => Promise<ReactNode>,
) =>
  load(async (actor) => {
    const id = idOr404((await props.params).assignmentId);
    const { assignment } = await requireAssignment(actor, id, "marker");
    if (assignment.courseId !== (await courseIdOf(props))) throw notFound("assignment");
    return (
      <>
        <AssignmentBar id={id} name={assignment.name} view={view} />
        {await render(actor, id)}
      </>
    );
  });
