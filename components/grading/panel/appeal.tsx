import { useState } from "react";
import { RegradeRequest } from "../../regrades/regrade-request";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";

export function Appeal({ editing: { target, whenSaved } }: { editing: Editing }) {
  const [focusToken, setFocusToken] = useState(0);
  useShortcuts({ o: () => setFocusToken(focusToken + 1) });
  return (
    <RegradeRequest
      submissionId={target.submissionId}
      questionId={target.questionId}
      focusToken={focusToken}
      beforeAnswer={async () => (await whenSaved()) !== undefined}
    />
  );
}
