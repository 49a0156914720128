"use client";

import { CalendarClock, MessageCircleQuestion } from "lucide-react";
import { useState } from "react";
import type { Regrade, RegradeList } from "@/lib/regrades/list-regrades";
import type { Window } from "@/lib/regrades/rules";
import { formatInstant } from "@/lib/text/time";
import { fromJsonText, type JsonText } from "../data/json-text";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { regradesQuery } from "./queries";
import { RequestList } from "./request-list";
import { WindowDialog } from "./window-dialog";

function describe(window: Window, timeZone: string): string {
  if (window.state === "unset") return "No window is set";
  const until = formatInstant(window.until, timeZone);
  if (window.state === "closed") return `Closed on ${until}`;
  return `Open until ${until}${window.state === "unreleased" ? ", once feedback is released" : ""}`;
}

const answeredAt = ({ replies }: Regrade) => replies.at(-1)?.at ?? "";

type Props = { assignmentId: string; initial: JsonText<RegradeList> };

export function RegradesView({ assignmentId, initial }: Props) {
  const { timeZone, isInstructor } = useCourse();
  const { data, error } = useLive(regradesQuery(assignmentId), initial, fromJsonText);
  const [setting, setSetting] = useState(false);
  const { window, released, requests } = data;
  const answered = requests.filter(answeredAt);
  return (
    <Page width="reading">
      <PageHeader title="Regrades" detail={describe(window, timeZone)}>
        {isInstructor && (
          <Button icon={CalendarClock} onClick={() => setSetting(true)}>
            {window.state === "unset" ? "Set a window" : "Change the window"}
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      {!released && requests.length > 0 && (
        <Notice tone="warn">
          Feedback has been withdrawn. You can answer, and students read the replies once it is
          released again.
        </Notice>
      )}
      {requests.length === 0 && (
        <Empty icon={MessageCircleQuestion} title="No regrade requests">
          While feedback is released and the window is open, a student can ask about a question's
          mark from their feedback page.
        </Empty>
      )}
      <RequestList title="Waiting" requests={requests.filter((request) => !answeredAt(request))} />
      <RequestList
        title="Answered"
        requests={answered.toSorted((a, b) => answeredAt(b).localeCompare(answeredAt(a)))}
      />
      {setting && (
        <WindowDialog
          assignmentId={assignmentId}
          window={window}
          onClose={() => setSetting(false)}
        />
      )}
    </Page>
  );
}
