import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { isBusy } from "@/lib/marks/statuses";
import type { RenderedSubmission } from "@/lib/submissions/get-submission";
import { FailureText } from "../../submissions/failure-text";
import { Notes, Notice } from "../../ui/notice";

type Props = { sheet: MarkSheet; shown: RenderedSubmission; withRepairs: boolean };

export const RunNotices = ({ sheet: { failure, status }, shown, withRepairs }: Props) => (
  <div className="mb-4 flex flex-col gap-2 empty:hidden">
    {failure && (
      <Notice tone="bad">
        <FailureText failure={failure} />
      </Notice>
    )}
    {shown.unreadable && (
      <Notice tone="bad">
        {shown.unreadable} Download the original to see what it is, then give the marks by hand.
      </Notice>
    )}
    {!shown.hasRun && !shown.unreadable && (
      <Notice>
        {isBusy(status)
          ? "Outputs appear when its run ends"
          : "This has not been run, so it shows no outputs"}
        . You can mark it meanwhile.
      </Notice>
    )}
    {withRepairs && <Notes notes={shown.repairs.map(({ message }) => message)} />}
  </div>
);
