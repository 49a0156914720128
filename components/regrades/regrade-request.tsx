import { useQuery } from "@tanstack/react-query";
import { formatPoints } from "@/lib/marks/arithmetic";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { regradesOnQuery } from "./queries";
import { type AtDesk, ReplyForm } from "./reply-form";
import { OutcomeOf, Thread } from "./thread";
import { useUnsent } from "./unsent";

type Props = Required<AtDesk> & { submissionId: string; questionId: string };

/**
 * The requests about one answer, in its card on the desk. Mount it while the script's `appealed`
 * has the question, and also while `useHasUnsentReply` (./unsent) holds.
 */
export function RegradeRequest({ submissionId, questionId, focusToken, beforeAnswer }: Props) {
  const { data, error, isPending } = useQuery(regradesOnQuery(submissionId));
  const unsent = useUnsent();
  const requests = data?.filter((request) => request.questionId === questionId) ?? [];
  const waiting = requests.filter(({ id, replies }) => replies.length === 0 || unsent[id]);
  return (
    <section
      aria-label={`Regrade request about ${questionId}`}
      className="flex flex-col gap-2 rounded-md border border-warn/40 bg-canvas p-2.5 empty:hidden"
    >
      {isPending && <Loading>Loading the regrade request</Loading>}
      {!data && <ErrorNotice error={error} />}
      {requests.map((request) => (
        <div key={request.id} className="flex flex-col gap-1.5">
          <p className="flex flex-wrap items-center justify-between gap-x-2">
            <span className="font-semibold">Regrade request</span>
            {request.replies.length > 0 ? (
              <OutcomeOf request={request} />
            ) : (
              <span className="text-xs text-muted">Had {formatPoints(request.points)}</span>
            )}
          </p>
          <Thread request={request} asker="The student" />
          {waiting.includes(request) && (
            <ReplyForm
              request={request}
              focusToken={request === waiting[0] ? focusToken : undefined}
              beforeAnswer={beforeAnswer}
            />
          )}
        </div>
      ))}
    </section>
  );
}
