import { useQueryClient } from "@tanstack/react-query";
import { Pencil } from "lucide-react";
import { type FormEvent, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { setPointsAction } from "@/app/actions/source";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { PreviewQuestion } from "@/lib/sources/get-source";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";

type Props = { assignmentId: string; path: string; question: PreviewQuestion; canEdit: boolean };

const CHIP =
  "inline-flex min-h-6 max-w-full flex-wrap items-center gap-x-1.5 rounded-sm bg-accent-soft px-1.5 text-left text-xs text-accent";

/** A question's id and points, which an instructor can change in place. */
export function QuestionPoints({ assignmentId, path, question, canEdit }: Props) {
  const { id, kind, max } = question;
  const client = useQueryClient();
  const opener = useRef<HTMLButtonElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const [edit, setEdit] = useState<{ from: number; typed: string }>();
  const save = useAction(setPointsAction, close);
  const theirs = edit && edit.from !== max && save.isError;

  function open(): void {
    save.reset();
    flushSync(() => setEdit({ from: max, typed: String(max) }));
    field.current?.focus();
    field.current?.select();
  }

  function close(): void {
    flushSync(() => setEdit(undefined));
    opener.current?.focus();
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!edit || save.isPending) return;
    // A refusal has named the colleague's figure, so a second try replaces that.
    const from = theirs ? max : edit.from;
    const onError = () => client.invalidateQueries({ queryKey: ["live"] });
    save.mutate({ assignmentId, path, questionId: id, from, points: edit.typed }, { onError });
  }

  const worth = `${formatPoints(max)} ${max === 1 ? "point" : "points"}`;
  const words = (
    <>
      <span className="font-semibold wrap-anywhere">{id}</span> {worth}
      {kind === "manual" && ", by hand"}
    </>
  );
  if (!canEdit) return <span className={CHIP}>{words}</span>;
  if (!edit) {
    return (
      <button ref={opener} type="button" title="Change the points" className={CHIP} onClick={open}>
        {words} <Pencil size={11} />
      </button>
    );
  }
  return (
    <form method="post" onSubmit={submit} className="flex flex-wrap items-center gap-2 text-xs">
      <label className="flex items-center gap-2 font-medium wrap-anywhere">
        Points for {id}
        <input
          ref={field}
          inputMode="decimal"
          maxLength={20}
          className="control h-7 w-16 shrink-0 text-sm"
          aria-invalid={save.isError}
          value={edit.typed}
          onChange={({ target }) => setEdit({ ...edit, typed: target.value })}
          onKeyDown={({ key }) => key === "Escape" && close()}
        />
      </label>
      <Button type="submit" variant="primary" size="small" busy={save.isPending}>
        {theirs ? `Replace ${formatPoints(max)}` : "Save"}
      </Button>
      <Button size="small" onClick={close}>
        Cancel
      </Button>
      {save.error && (
        <span role="alert" className="text-bad">
          {save.error.message}
        </span>
      )}
    </form>
  );
}
