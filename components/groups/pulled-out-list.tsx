import { pullOutAction } from "@/app/actions/groups";
import { KIND_NAMES } from "@/lib/answers/grouping";
import type { QuestionGroups } from "@/lib/groups/get-groups";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Pager, usePage } from "./pager";

type Props = {
  questionId: string;
  answers: QuestionGroups["pulledOut"];
  hrefOf: (submissionId: string) => string;
};

export function PulledOutList({ questionId, answers, hrefOf }: Props) {
  const putBack = useAction(pullOutAction);
  const { items, paging } = usePage(answers, 20);
  if (answers.length === 0) return null;
  return (
    <section aria-label="Pulled out" className="flex flex-col gap-2">
      <div className="flex items-center justify-between">
        <h2 className="font-semibold">Pulled out</h2>
        <Pager {...paging} noun="answers" />
      </div>
      <ErrorNotice error={putBack.error} />
      <ul className="card divide-y">
        {items.map(({ id, name, kind }) => (
          <li key={id} className="flex items-center gap-2.5 py-1.5 pr-2 pl-4">
            <Link className="link truncate" href={hrefOf(id)}>
              {name}
            </Link>
            <span className="mr-auto truncate text-muted">{KIND_NAMES[kind]}</span>
            <Button
              size="small"
              variant="quiet"
              aria-label={`Put back ${name}`}
              busy={putBack.isPending && putBack.variables.submissionId === id}
              onClick={() => putBack.mutate({ submissionId: id, questionId, pulledOut: false })}
            >
              Put back
            </Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
