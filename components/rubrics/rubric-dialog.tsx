import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { type FormEvent, useEffect, useId, useState } from "react";
import { editRubricAction } from "@/app/actions/rubrics";
import { EMPTY_RUBRIC } from "@/lib/marks/rubric";
import { applyEdits, findClashes, type RubricEdits } from "@/lib/rubrics/edits";
import { type RubricQuestion, refuseSize } from "@/lib/rubrics/limits";
import { rescore, tally } from "@/lib/rubrics/rescoring";
import { RequestFailed, unwrap } from "../data/api";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, Spinner } from "../ui/progress";
import { type Draft, readDraft } from "./draft";
import { holdRubrics, rubricsQuery, rubricUseQuery, shownRubricOf } from "./queries";
import { RescoringNotice } from "./rescoring-notice";
import { RubricFields } from "./rubric-fields";
import { useDraft } from "./use-draft";

type Props = { assignmentId: string; question: RubricQuestion; onClose: () => void };

export function RubricDialog({ assignmentId, question, onClose }: Props) {
  const client = useQueryClient();
  const rubrics = useQuery(rubricsQuery(assignmentId));
  const use = useQuery(rubricUseQuery(assignmentId, question.id));
  const stored = shownRubricOf(rubrics.data, question.id) ?? EMPTY_RUBRIC;
  const editor = useDraft(stored, question);
  const [tried, setTried] = useState(false);
  const [isLeaving, setLeaving] = useState(false);
  const formId = useId();

  const read = readDraft(editor.draft, question);
  const after = applyEdits(stored, read.edits);
  const clashes = findClashes(stored, read.edits);
  const hasClashes = clashes.items.length > 0 || clashes.rules !== undefined || clashes.order;
  const refusal =
    (hasClashes && "Choose between your changes and your colleague's first.") ||
    (tried && read.hasProblems && "Not saved. Correct what is marked above.") ||
    refuseSize(after);

  const save = useMutation({
    mutationFn: ({ edits }: { edits: RubricEdits; draft: Draft }) =>
      unwrap(editRubricAction({ assignmentId, questionId: question.id, ...edits })),
    async onSuccess({ rubrics }, { draft }) {
      await holdRubrics(client, assignmentId, rubrics);
      editor.clear(draft);
      setTried(false);
    },
    // A refusal for a clash is shown beside the item, once the colleague's rubric is here.
    onError: () => rubrics.refetch(),
    onSettled: () => void client.invalidateQueries({ queryKey: ["live"] }),
  });
  const isClash = save.error instanceof RequestFailed && save.error.code === "conflict";

  function submit(event: FormEvent) {
    event.preventDefault();
    setTried(true);
    setLeaving(false);
    const isReady = read.isChanged && !read.hasProblems && !refusal;
    if (isReady && !save.isPending) save.mutate({ edits: read.edits, draft: editor.draft });
  }

  const asksFirst = read.isChanged && !isLeaving;
  const leave = () => (asksFirst ? setLeaving(true) : onClose());
  useEffect(() => {
    if (!asksFirst) return;
    function holdEscape(event: Event) {
      event.preventDefault();
      setLeaving(true);
    }
    addEventListener("cancel", holdEscape, true);
    return () => removeEventListener("cancel", holdEscape, true);
  }, [asksFirst]);

  const footer = (
    <>
      <div className="flex w-full flex-col gap-2 empty:hidden">
        {read.isChanged && use.data && !refusal && (
          <RescoringNotice
            {...tally(rescore(use.data.answers, stored, after, question.max))}
            kind={question.kind}
            released={use.data.released}
          />
        )}
        {!read.isChanged && save.data && (
          <RescoringNotice {...save.data} kind={question.kind} saved />
        )}
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        {isLeaving && read.isChanged && (
          <Notice tone="warn">Your changes are not saved. Close again to discard them.</Notice>
        )}
        <ErrorNotice error={(isClash ? null : save.error) ?? rubrics.error ?? use.error} />
      </div>
      <Button onClick={onClose}>{read.isChanged ? "Discard changes" : "Done"}</Button>
      {/* Never disabled, which would drop the focus out of the dialog. */}
      <Button
        variant="primary"
        type="submit"
        form={formId}
        className="aria-disabled:opacity-50"
        aria-disabled={!read.isChanged || save.isPending}
      >
        {save.isPending && <Spinner />}Save
      </Button>
    </>
  );
  return (
    <Dialog wide title={`Rubric for ${question.id}`} footer={footer} onClose={leave}>
      {rubrics.data ? (
        <form id={formId} onSubmit={submit} onChange={() => setLeaving(false)}>
          <RubricFields
            {...{ assignmentId, question, editor, read, clashes, tried }}
            answers={use.data?.answers}
          />
        </form>
      ) : (
        !rubrics.error && <Loading>Loading the rubric…</Loading>
      )}
    </Dialog>
  );
}
