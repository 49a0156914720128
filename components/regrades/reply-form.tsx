import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type KeyboardEvent, useEffect, useRef } from "react";
import { answerRegradeAction } from "@/app/actions/regrades";
import type { Regrade } from "@/lib/regrades/list-regrades";
import { unwrap } from "../data/api";
import { Button, Key } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { keepUnsent, useUnsent } from "./unsent";

export type AtDesk = {
  /** The field takes the focus whenever this changes. */
  focusToken?: number;
  /** Saves the mark. False stops the reply, as the student would be told the wrong one. */
  beforeAnswer?: () => Promise<boolean>;
};

export function ReplyForm({ request, focusToken, beforeAnswer }: AtDesk & { request: Regrade }) {
  const { id: requestId, assignmentId, submissionId: shownId, questionId, replies } = request;
  const client = useQueryClient();
  const text = useUnsent()[requestId]?.text ?? "";
  const field = useRef<HTMLTextAreaElement>(null);
  const lastToken = useRef(focusToken);
  useEffect(() => {
    if (focusToken !== undefined && focusToken !== lastToken.current) field.current?.focus();
    lastToken.current = focusToken;
  }, [focusToken]);

  const send = useMutation({
    async mutationFn() {
      if (beforeAnswer && !(await beforeAnswer())) {
        throw new Error("The mark is not saved, so your reply has not been sent.");
      }
      const reply = { assignmentId, requestId, shownId, text, seen: replies.length };
      const { sent } = await unwrap(answerRegradeAction(reply));
      await client.invalidateQueries({ queryKey: ["live"] });
      if (sent) keepUnsent(request, "");
    },
  });
  function sendOnCtrlEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (!send.isPending && !event.repeat) send.mutate();
  }

  const isSecond = replies.length > 0 && !send.isPending;
  return (
    <div className="flex flex-col gap-1.5">
      {isSecond && (
        <Notice tone="warn">
          {replies.at(-1)?.markerName} answered meanwhile. Your reply has not been sent.
        </Notice>
      )}
      <textarea
        ref={field}
        aria-label={`Reply about ${questionId}`}
        placeholder="Reply to the student"
        className="control field-sizing-content h-auto max-h-60 min-h-14 w-full py-1.5"
        value={text}
        readOnly={send.isPending}
        onChange={({ target }) => keepUnsent(request, target.value)}
        onKeyDown={sendOnCtrlEnter}
      />
      <ErrorNotice error={send.error} />
      <div className="flex justify-end gap-2">
        {isSecond && (
          <Button size="small" variant="quiet" onClick={() => keepUnsent(request, "")}>
            Discard mine
          </Button>
        )}
        <Button size="small" busy={send.isPending} onClick={() => send.mutate()}>
          {isSecond ? "Send as well" : "Send"}
          <Key>Ctrl ↵</Key>
        </Button>
      </div>
    </div>
  );
}
