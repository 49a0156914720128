import { useState } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { Regrade } from "@/lib/regrades/list-regrades";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { ReplyForm } from "./reply-form";
import { OutcomeOf, Thread } from "./thread";
import { useUnsent } from "./unsent";

const PAGE = 30;

function Line({ request }: { request: Regrade }) {
  const links = linksOf(useCourse().id);
  const { id, assignmentId, submissionId, questionId: question, name, points, replies } = request;
  const isOpen = replies.length === 0;
  const isUnsent = useUnsent()[id] !== undefined;
  const verb = isOpen ? "Answer" : "See the mark";
  const only = isOpen ? "regrades" : undefined;
  return (
    <li className="flex flex-col gap-1.5 px-4 py-3">
      <div className="flex items-start gap-3">
        <p className="mr-auto flex min-h-7 flex-wrap items-center gap-x-2 wrap-anywhere">
          <span className="font-semibold">{name}</span>
          {question}
          {isOpen ? (
            <span className="text-muted">had {formatPoints(points)}</span>
          ) : (
            <OutcomeOf request={request} />
          )}
        </p>
        {submissionId && (
          <ButtonLink
            size="small"
            variant={isOpen ? "plain" : "quiet"}
            aria-label={`${verb}: ${name}, ${question}`}
            href={links.grading(assignmentId, submissionId, { question, only })}
          >
            {verb}
          </ButtonLink>
        )}
      </div>
      <Thread request={request} asker="Asked" />
      {isOpen && !submissionId && (
        <p className="text-xs text-warn">
          The work has been set aside or the question removed, so there is no mark to change.
        </p>
      )}
      {(isOpen ? !submissionId : isUnsent) && <ReplyForm request={request} />}
    </li>
  );
}

export function RequestList({ title, requests }: { title: string; requests: Regrade[] }) {
  const [count, setCount] = useState(PAGE);
  if (requests.length === 0) return null;
  return (
    <section aria-label={title} className="flex flex-col gap-2">
      <h2 className="font-semibold">
        {title} <span className="font-normal text-muted">{requests.length}</span>
      </h2>
      <ul className="card divide-y">
        {requests.slice(0, count).map((request) => (
          <Line key={request.id} request={request} />
        ))}
      </ul>
      {requests.length > count && (
        <Button className="self-center" onClick={() => setCount(count + PAGE)}>
          Show more
        </Button>
      )}
    </section>
  );
}
