import { MessageCircleQuestion } from "lucide-react";
import { useState } from "react";
import type { OwnRegrades, Whose } from "@/lib/regrades/own-regrades";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { AskDialog, NO_DRAFT } from "./ask-dialog";
import { OutcomeOf, Thread } from "./thread";

type Props = { whose: Whose; regrades: OwnRegrades; readOnly: boolean };

/** Above a student's feedback: the window, their requests and the replies. */
export function OwnRequests({ whose, regrades: { window, questions, requests }, readOnly }: Props) {
  const { timeZone } = useCourse();
  const [asking, setAsking] = useState(false);
  // Kept here, so that closing the dialog to read the feedback again loses nothing.
  const [draft, setDraft] = useState(NO_DRAFT);
  if (window.state === "unset" && requests.length === 0) return null;
  const isOpen = window.state === "open" || window.state === "unreleased";
  const until = window.until && `${formatInstant(window.until, timeZone)} (${timeZone})`;
  return (
    <section aria-label="Regrades" className="card divide-y print:hidden">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-2.5">
        <p className="text-muted">
          {isOpen
            ? `If a mark looks wrong, you can ask about it until ${until}.`
            : `Regrade requests closed${until ? ` on ${until}` : ""}.`}
        </p>
        {isOpen && (
          <Button icon={MessageCircleQuestion} disabled={readOnly} onClick={() => setAsking(true)}>
            Ask for a regrade
          </Button>
        )}
      </div>
      {requests.map((request) => (
        <div key={request.id} className="flex flex-col gap-1.5 px-4 py-3">
          <p className="flex flex-wrap items-center gap-x-2">
            <span className="font-semibold wrap-anywhere">{request.questionId}</span>
            <OutcomeOf request={request} />
          </p>
          <Thread request={request} asker={request.byTeammate ? "A teammate" : "You"} />
        </div>
      ))}
      {asking && (
        <AskDialog
          {...{ whose, questions, draft }}
          onChange={setDraft}
          onClose={() => setAsking(false)}
        />
      )}
    </section>
  );
}
