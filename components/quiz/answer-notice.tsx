import { isGiven } from "@/lib/quizzes/answer";
import type { SheetQuestion } from "@/lib/quizzes/sheet";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Rendered } from "../ui/rendered";
import { type AnswerStore, isClash, type Snapshot } from "./answer-store";

type Props = { question: SheetQuestion; store: AnswerStore; snapshot: Snapshot };

/** Says that another tab has a different answer, or that the question has changed under this one. */
export function AnswerNotice({ question: { id, choices }, store, snapshot }: Props) {
  const [edit, saved] = [snapshot.edits.get(id), snapshot.server.answers[id]];
  if (saved?.changed && !edit) {
    return (
      <Notice tone="warn">
        <p>This question has been changed since you answered it. Check your answer.</p>
        <Button size="small" className="mt-2" onClick={() => store.keepMine(id)}>
          It is as I want it
        </Button>
      </Notice>
    );
  }
  if (!edit || !saved || !isClash(snapshot, edit)) return null;
  return (
    <Notice tone="bad">
      <p>Another tab or device saved a different answer:</p>
      <div className="my-2 flex flex-col gap-1 rounded-md bg-surface px-3 py-2 text-ink">
        {choices
          .filter((choice) => saved.chosen.includes(choice.id))
          .map((choice) => (
            <Rendered key={choice.id} html={choice.html} className="nb" />
          ))}
        <p className="whitespace-pre-wrap empty:hidden">
          {isGiven(saved) ? saved.written : "Blank"}
        </p>
      </div>
      <div className="flex flex-wrap gap-2 text-ink">
        <Button size="small" onClick={() => store.keepMine(id)}>
          Keep this tab's
        </Button>
        <Button size="small" onClick={() => store.takeTheirs(id)}>
          Use the other
        </Button>
      </div>
    </Notice>
  );
}
