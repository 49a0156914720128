"use client";

import { useQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import type { Pile } from "@/lib/grading/get-scripts";
import { fromJsonText, type JsonText } from "../data/json-text";
import { scriptsQuery } from "../data/queries";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Empty, Page, PageHeader } from "../ui/page";
import { MarkingDesk } from "./marking-desk";

type Props = AssignmentChoice & { initial: JsonText<Pile> };

export function GradingTab({ initial, ...choice }: Props) {
  const links = linksOf(useCourse().id);
  const {
    data: { scripts },
  } = useQuery({ ...scriptsQuery(choice.chosenId), initialData: () => fromJsonText(initial) });
  const start = scripts.find(({ marked }) => !marked) ?? scripts[0];
  if (start) return <MarkingDesk {...choice} scripts={scripts} start={start} />;
  return (
    <Page>
      <PageHeader title="Grading" detail={<AssignmentPicker {...choice} />} />
      <Empty
        icon={Inbox}
        title="Nothing to mark yet"
        action={
          <ButtonLink href={links.submissions(choice.chosenId)}>Go to Submissions</ButtonLink>
        }
      >
        Work can be marked as soon as it is imported, even before it has been run.
      </Empty>
    </Page>
  );
}
