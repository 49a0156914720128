import { useQuery } from "@tanstack/react-query";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { useCourse } from "../shell/course-context";
import { Dialog } from "../ui/dialog";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { HistoryLine } from "./history-line";
import { historyQuery } from "./queries";

type Props = {
  submissionId: string;
  /** Left out, every mark of the submission. */
  questionId?: string;
  onClose: () => void;
};

export function HistoryDialog({ submissionId, questionId, onClose }: Props) {
  const { timeZone } = useCourse();
  const { data, error, isPending } = useQuery(historyQuery(submissionId, questionId));
  const subject = questionId === WHOLE_SUBMISSION ? "the overall comment" : questionId;
  return (
    <Dialog wide title={`History of ${subject ?? "this submission"}`} onClose={onClose}>
      {isPending && <Loading>Loading the history</Loading>}
      <ErrorNotice error={error} />
      {data?.length === 0 && <p className="text-muted">Nothing has been marked or changed yet.</p>}
      {data && data.length > 0 && (
        <>
          <ol
            aria-label="Changes, newest first"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
            tabIndex={0}
            className="-my-2 divide-y"
          >
            {data.map((entry, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the lines hold no state
              <HistoryLine key={index} entry={entry} namesQuestion={questionId === undefined} />
            ))}
          </ol>
          <p className="text-xs text-muted">
            Times are in {timeZone}. One person's edits within five minutes are shown as one.
          </p>
        </>
      )}
    </Dialog>
  );
}
