import { RotateCw } from "lucide-react";
import { askForSuggestionsAction } from "@/app/actions/suggestions";
import { CAUSE_NAMES } from "@/lib/suggestions/causes";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import { keyOf } from "@/lib/suggestions/types";
import { Section } from "../admin/section";
import { useAction } from "../data/use-action";
import { Pager, usePage } from "../groups/pager";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Table } from "../ui/table";
import { AnswerLink } from "./answer-link";

const PAGE = 10;

const HEAD = (
  <>
    <th scope="col" className="sm:w-52">
      Answer
    </th>
    <th scope="col">Why there is no suggestion</th>
  </>
);

type Props = Pick<SuggestionList, "failures"> & { assignmentId: string; canRetry: boolean };

export function FailureTable({ assignmentId, failures, canRetry }: Props) {
  const retry = useAction(askForSuggestionsAction);
  const { items, paging } = usePage(failures, PAGE);
  if (failures.length === 0) return null;
  const action = canRetry && (
    <Button
      icon={RotateCw}
      busy={retry.isPending}
      onClick={() => retry.mutate({ assignmentId, which: "failed" })}
    >
      Retry {failures.length}
    </Button>
  );
  return (
    <Section title="Failures" action={action}>
      <ErrorNotice error={retry.error} />
      <Table label="Failures" head={HEAD}>
        {items.map((failure) => (
          <tr key={keyOf(failure)} className="align-top">
            <td>
              <AnswerLink assignmentId={assignmentId} answer={failure} />
            </td>
            <td className="text-[0.8125rem] wrap-anywhere">
              <Badge tone="bad">{CAUSE_NAMES[failure.cause]}</Badge> {failure.message}
            </td>
          </tr>
        ))}
      </Table>
      <Pager {...paging} noun="failures" />
    </Section>
  );
}
