import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { OwnQuizView } from "@/components/quiz/own-quiz";
import { getOwnQuiz } from "@/lib/quizzes/get-own-quiz";

export const metadata = { title: "Quiz" };

export default function QuizPage(props: Props<"courseId" | "enrolmentId" | "assignmentId">) {
  return load(async (actor) => {
    const params = await props.params;
    const whose = {
      enrolmentId: idOr404(params.enrolmentId),
      assignmentId: idOr404(params.assignmentId),
    };
    const quiz = await getOwnQuiz(actor, whose);
    if (quiz.courseId !== (await courseIdOf(props))) notFound();
    return <OwnQuizView key={quiz.versionId} {...{ whose, quiz }} />;
  });
}
