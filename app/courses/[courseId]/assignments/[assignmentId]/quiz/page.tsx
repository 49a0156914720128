import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { QuizPreview } from "@/components/quiz/quiz-preview";
import { previewQuiz } from "@/lib/quizzes/preview-quiz";

export const metadata = { title: "Student view" };

export default function QuizPreviewPage(props: Props<"courseId" | "assignmentId">) {
  return load(async (actor) => {
    const { courseId, ...preview } = await previewQuiz(
      actor,
      idOr404((await props.params).assignmentId),
    );
    if (courseId !== (await courseIdOf(props))) notFound();
    return <QuizPreview {...preview} />;
  });
}
