"use client";

import { useQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import type { Pile } from "@/lib/grading/get-scripts";
import { fromJsonText, type JsonText } from "../data/json-text";
import { scriptsQuery } from "../data/queries";
import { useLive } from "../data/use-live";
import { rubricsQuery } from "../rubrics/queries";
import type { AssignmentChoice } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Empty, Page } from "../ui/page";
import { Loading } from "../ui/progress";
import { GradingBar } from "./grading-bar";
import { MarkingDesk } from "./marking-desk";
import { useFirstPlace, useIsLeaving } from "./place";

type Props = AssignmentChoice & { initial: JsonText<Pile> };

export function GradingTab({ initial, ...choice }: Props) {
  const links = linksOf(useCourse().id);
  const { data: pile } = useLive(scriptsQuery(choice.chosenId), initial, fromJsonText);
  // Before the desk opens, as what a digit does depends on whether there is a rubric.
  const rubrics = useQuery(rubricsQuery(choice.chosenId));
  const first = useFirstPlace(choice.chosenId, pile);
  // From here, as a link may be followed while the desk is still loading.
  const isLeaving = useIsLeaving();
  const hasWork = pile.scripts.length > 0;
  if (hasWork && first && !rubrics.isPending)
    return <MarkingDesk {...choice} pile={pile} first={first} isLeaving={isLeaving} />;
  return (
    <>
      <GradingBar {...choice} />
      <Page>
        <h1 className="sr-only">Grading</h1>
        {hasWork ? (
          <Loading>Loading the submission…</Loading>
        ) : (
          <Empty
            icon={Inbox}
            title="Nothing to mark yet"
            action={
              <ButtonLink href={links.submissions(choice.chosenId)}>Go to Submissions</ButtonLink>
            }
          >
            Work can be marked as soon as it is imported, even before it has been run.
          </Empty>
        )}
      </Page>
    </>
  );
}
