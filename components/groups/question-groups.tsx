import { useQuery } from "@tanstack/react-query";
import { Layers } from "lucide-react";
import { useState } from "react";
import type { GroupSummary, QuestionGroups } from "@/lib/groups/get-groups";
import { plural } from "@/lib/text/words";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Empty } from "../ui/page";
import { GroupCard } from "./group-card";
import { MarkGroupDialog } from "./mark-group-dialog";
import { Pager, usePage } from "./pager";
import { PulledOutList } from "./pulled-out-list";
import { answersQuery } from "./queries";

type Props = {
  assignmentId: string;
  question: QuestionGroups["questions"][number];
  found: QuestionGroups;
};

const sampleOf = ({ kind, memberIds }: GroupSummary) =>
  kind === "blank" ? undefined : memberIds[0];

export function QuestionGroupList({ assignmentId, question, found }: Props) {
  const { groups, answers, pulledOut } = found;
  const questionId = question.id;
  const links = linksOf(useCourse().id);
  const hrefOf = (id?: string) => links.grading(assignmentId, id, { question: questionId });
  const [reviewed, setReviewed] = useState<string>();
  const { items, paging } = usePage(groups, 10);
  const ids = items.flatMap((group) => sampleOf(group) ?? []).sort();
  const { data: samples, error } = useQuery({
    ...answersQuery(assignmentId, questionId, ids),
    enabled: ids.length > 0,
    placeholderData: (earlier) => earlier,
  });
  const grouped = groups.reduce((sum, { memberIds }) => sum + memberIds.length, 0);
  const alone = answers - grouped;
  return (
    <>
      {groups.length === 0 ? (
        <Empty
          icon={Layers}
          title="No answers are grouped"
          action={<ButtonLink href={hrefOf()}>Mark them one by one</ButtonLink>}
        >
          Two or more answers make a group when they are blank, identical or failing the same way.
        </Empty>
      ) : (
        <>
          <div className="flex min-h-7 flex-wrap items-center justify-between gap-2">
            <p className="text-muted">
              {grouped} of {plural(answers, "answer")} are in {plural(groups.length, "group")}.{" "}
              {alone > 0 && `${alone} ${alone === 1 ? "stands" : "stand"} alone.`}
            </p>
            <Pager {...paging} noun="groups" />
          </div>
          <ErrorNotice error={error} />
          <ul aria-label="Groups" className="flex flex-col gap-3">
            {items.map((group) => {
              const sampleId = sampleOf(group);
              return (
                <GroupCard
                  key={group.key}
                  {...{ group, question }}
                  sample={sampleId && !error ? samples?.[sampleId] : null}
                  href={hrefOf(group.nextId)}
                  onReview={() => setReviewed(group.exampleId)}
                />
              );
            })}
          </ul>
        </>
      )}
      <PulledOutList {...{ questionId, hrefOf }} answers={pulledOut} />
      {reviewed && (
        <MarkGroupDialog
          {...{ assignmentId, questionId }}
          submissionId={reviewed}
          onClose={() => setReviewed(undefined)}
        />
      )}
    </>
  );
}
