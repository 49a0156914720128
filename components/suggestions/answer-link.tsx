import type { AnswerKey } from "@/lib/suggestions/types";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";

type Props = { assignmentId: string; answer: AnswerKey & { name: string } };

/** Opens the marking desk at one answer. */
export const AnswerLink = ({ assignmentId, answer: { submissionId, questionId, name } }: Props) => (
  <span className="flex min-w-20 flex-col items-start wrap-anywhere">
    <Link
      className="link"
      href={linksOf(useCourse().id).grading(assignmentId, submissionId, { question: questionId })}
    >
      {name}
    </Link>
    <span className="text-xs text-muted">{questionId}</span>
  </span>
);
