import { useRouter } from "next/navigation";
import { requestRegradeAction } from "@/app/actions/regrades";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { OwnRegrades, Whose } from "@/lib/regrades/own-regrades";
import { MAX_REASON_LENGTH } from "@/lib/regrades/rules";
import { RequestFailed } from "../data/api";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField, TextArea } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

export const NO_DRAFT = { questionId: "", reason: "" };

type Props = Pick<OwnRegrades, "questions"> & {
  whose: Whose;
  draft: typeof NO_DRAFT;
  onChange: (draft: typeof NO_DRAFT) => void;
  onClose: () => void;
};

const figure = (count: number) => count.toLocaleString("en");

export function AskDialog({ whose, questions, draft, onChange, onClose }: Props) {
  const router = useRouter();
  const ask = useAction(requestRegradeAction, () => {
    onChange(NO_DRAFT);
    onClose();
    router.refresh();
  });
  function onError(error: Error): void {
    // A teammate has asked, or the window has closed, and the page should show it.
    if (error instanceof RequestFailed && error.code === "conflict") router.refresh();
  }
  return (
    <Dialog title="Ask for a regrade" onClose={onClose}>
      <Form onSubmit={() => ask.mutate({ ...whose, ...draft }, { onError })}>
        <SelectField
          required
          label="Question"
          hint="A marker looks at it again. The mark can go up or down, or stay as it is."
          value={draft.questionId}
          onChange={({ target }) => onChange({ ...draft, questionId: target.value })}
        >
          <option value="">Choose a question</option>
          {questions.map(({ id, points, max, refusal }) => (
            <option key={id} value={id} disabled={refusal !== undefined}>
              {id}: {refusal ?? `${formatPoints(points ?? 0)} / ${formatPoints(max)}`}
            </option>
          ))}
        </SelectField>
        <TextArea
          required
          spellCheck
          rows={6}
          label="Reason"
          hint={`Say what you think was missed. ${figure(draft.reason.length)} of at most ${figure(MAX_REASON_LENGTH)} characters.`}
          aria-invalid={draft.reason.length > MAX_REASON_LENGTH}
          value={draft.reason}
          onChange={({ target }) => onChange({ ...draft, reason: target.value })}
        />
        <ErrorNotice error={ask.error} />
        <Button type="submit" variant="primary" className="self-end" busy={ask.isPending}>
          Send request
        </Button>
      </Form>
    </Dialog>
  );
}
