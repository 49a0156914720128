import type { OwnQuiz } from "@/lib/quizzes/get-own-quiz";
import { Notice } from "../ui/notice";

/** Gives a student back their answers to questions that a correction has taken away. */
export const Orphans = ({ orphans }: Pick<OwnQuiz, "orphans">) =>
  orphans.length > 0 && (
    <Notice tone="warn">
      <p>
        Your instructor has replaced or removed what you answered here. If it is asked below in
        other words, answer it there.
      </p>
      {orphans.map(({ id, asked, answer }) => (
        <p key={id} className="mt-2 whitespace-pre-wrap text-ink wrap-anywhere">
          <b className="block font-semibold">{asked}</b>
          {answer}
        </p>
      ))}
    </Notice>
  );
