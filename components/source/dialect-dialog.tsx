import { type ComponentProps, useState } from "react";
import { chooseDialectAction } from "@/app/actions/source";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { PreviewNotebook } from "@/lib/sources/get-source";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { ConfirmDialog } from "../ui/dialog";

export const describeQuestions = (count: number, max: number): string =>
  count === 0
    ? "no questions"
    : `${plural(count, "question")}, ${formatPoints(max)} ${max === 1 ? "mark" : "marks"}`;

const Option = ({ name, children, ...input }: ComponentProps<"input">) => (
  <label className="flex gap-2.5 rounded-md border px-3 py-2 has-checked:border-accent">
    <input
      type="radio"
      name="dialect"
      className="mt-0.5 size-4 shrink-0 accent-accent"
      {...input}
    />
    <span className="flex min-w-0 flex-col gap-0.5 wrap-anywhere">
      <span className="font-medium">{name}</span> {children}
    </span>
  </label>
);

type Props = { assignmentId: string; notebook: PreviewNotebook; onClose: () => void };

export function DialectDialog({ assignmentId, notebook, onClose }: Props) {
  const { path, choices } = notebook;
  const [from] = useState(notebook.chosen);
  const [dialect, setDialect] = useState(from);
  const choose = useAction(chooseDialectAction, onClose);
  return (
    <ConfirmDialog
      title={`Dialect of ${path}`}
      confirm="Save"
      request={choose}
      onClose={onClose}
      onConfirm={() => choose.mutate({ assignmentId, path, from, dialect })}
    >
      <p className="text-muted">
        The dialect decides what counts as a question, and what is kept from students. Your choice
        also holds for later uploads of this notebook.
      </p>
      <fieldset className="flex min-w-0 flex-col gap-2">
        <legend className="sr-only">Read it as</legend>
        <Option
          name="Leave it to detection"
          checked={dialect === null}
          onChange={() => setDialect(null)}
        >
          {from === null && <span className="text-muted">It is read as {notebook.dialect}.</span>}
        </Option>
        {choices.map(({ id, name, questions, max, error, leaks }) => (
          <Option
            key={id}
            name={name}
            checked={dialect === id}
            disabled={error !== null}
            onChange={() => setDialect(id)}
          >
            <span className="text-muted">
              {error ? `Cannot read it: ${error}` : `Finds ${describeQuestions(questions, max)}.`}
            </span>
            {leaks > 0 && (
              <span className="text-warn">Its release would have {plural(leaks, "leak")}.</span>
            )}
          </Option>
        ))}
      </fieldset>
    </ConfirmDialog>
  );
}
