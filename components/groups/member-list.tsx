import { useQuery } from "@tanstack/react-query";
import type { GroupDetail } from "@/lib/groups/get-group";
import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { AnswerText } from "./answer-text";
import { MemberRow } from "./member-row";
import { Pager, usePage } from "./pager";
import { answersQuery } from "./queries";
import type { GroupMarking } from "./use-group-marking";

const PAGE = 20;

type Props = {
  assignmentId: string;
  questionId: string;
  group: GroupDetail;
  marking: GroupMarking;
};

export function MemberList({ assignmentId, questionId, group, marking }: Props) {
  const { items: rows, paging } = usePage(marking.rows, PAGE);
  // Each text is shown once on a page.
  const firstOf = new Map(rows.toReversed().map((row) => [row.digest, row]));
  const isBlank = group.kind === "blank";
  const ids = isBlank ? [] : [...firstOf.values()].map(({ id }) => id).sort();
  const { data: answers, error } = useQuery({
    ...answersQuery(assignmentId, questionId, ids),
    enabled: ids.length > 0,
  });
  const different = marking.rows.filter(
    (row) => row.standing === "different" && row.ticked !== undefined,
  );
  const replacesAll = different.every(({ ticked }) => ticked);
  return (
    <>
      {(different.length > 0 || paging.pages > 1) && (
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          {different.length > 0 && (
            <p className="text-warn">
              {different.length} {different.length === 1 ? "has" : "have"} a different mark or
              comment, which stays unless ticked.
            </p>
          )}
          {different.length > 1 && (
            <Button size="small" onClick={() => marking.tick(different, !replacesAll)}>
              {replacesAll ? "Untick" : "Tick"} all {different.length}
            </Button>
          )}
          <div className="ml-auto">
            <Pager {...paging} noun="answers" />
          </div>
        </div>
      )}
      <ErrorNotice error={error} />
      <ul aria-label="Answers in the group" className="card divide-y">
        {rows.map((row) => {
          const first = firstOf.get(row.digest) ?? row;
          const aside = isBlank || first === row ? undefined : `Same text as ${first.name}`;
          return (
            <MemberRow key={row.id} {...{ row, marking, aside }} max={group.max}>
              {!isBlank && first === row && !error && (
                <AnswerText label={`Answer of ${row.name}`} html={answers?.[row.id]} />
              )}
            </MemberRow>
          );
        })}
      </ul>
    </>
  );
}
