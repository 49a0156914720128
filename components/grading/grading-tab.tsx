"use client";

import { useQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import type { SubmissionList } from "@/lib/submissions/list-submissions";
import { submissionsQuery } from "../data/queries";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Empty, Page, PageHeader } from "../ui/page";
import { MarkingDesk } from "./marking-desk";
import { scriptsOf } from "./scripts";

type Props = { assignments: AssignmentChoice["assignments"]; initial: SubmissionList };

export function GradingTab({ assignments, initial }: Props) {
  const links = linksOf(useCourse().id);
  const choice = { assignments, chosenId: initial.assignment.id };
  const { data: list } = useQuery({ ...submissionsQuery(choice.chosenId), initialData: initial });
  const scripts = scriptsOf(list.rows);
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
