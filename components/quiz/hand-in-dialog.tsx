import { useMutation } from "@tanstack/react-query";
import { handInQuizAction } from "@/app/actions/quizzes";
import type { SheetQuestion } from "@/lib/quizzes/sheet";
import { plural } from "@/lib/text/words";
import { unwrap } from "../data/api";
import { ConfirmDialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import type { AnswerStore } from "./answer-store";
import type { OwnSheet } from "./use-answers";

type Props = {
  own: OwnSheet;
  store: AnswerStore;
  unanswered: SheetQuestion[];
  onClose: () => void;
};

async function handIn(own: OwnSheet, store: AnswerStore): Promise<void> {
  if (store.snapshot().edits.size > 0) await store.sync();
  const { edits, server, failure } = store.snapshot();
  if (edits.size > 0) {
    throw new Error(`Not every answer is saved yet. ${failure?.message ?? "Look them over."}`);
  }
  const stamps = Object.entries(server.answers).map(([id, { stamp }]) => [id, stamp]);
  try {
    await unwrap(handInQuizAction({ ...own, seen: Object.fromEntries(stamps) }));
  } finally {
    // This brings the receipt, or whatever stood in its way.
    await store.sync();
  }
  const after = store.snapshot();
  if (after.failure) throw after.failure;
}

export function HandInDialog({ own, store, unanswered, onClose }: Props) {
  const request = useMutation({ mutationFn: () => handIn(own, store) });
  return (
    <ConfirmDialog
      title="Hand in your answers?"
      confirm="Hand in"
      request={request}
      onConfirm={() => request.mutate()}
      onClose={onClose}
    >
      {unanswered.length > 0 && (
        <Notice tone="warn">
          You have left {plural(unanswered.length, "question")} unanswered: number{" "}
          {unanswered.map(({ number }) => number).join(", ")}.
        </Notice>
      )}
      <p>You cannot change them afterwards.</p>
    </ConfirmDialog>
  );
}
