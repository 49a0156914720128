import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { FeedbackView } from "@/components/students/feedback-view";
import { markAsSeen } from "@/lib/activity/load-news";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { getOwnRegrades } from "@/lib/regrades/own-regrades";
import { renderFeedback } from "@/lib/render/feedback";

export const metadata = { title: "Feedback" };

export default function FeedbackPage(props: Props<"courseId" | "enrolmentId" | "assignmentId">) {
  return load(async (actor) => {
    const params = await props.params;
    const whose = {
      enrolmentId: idOr404(params.enrolmentId),
      assignmentId: idOr404(params.assignmentId),
    };
    const { feedback, ...standing } = await getFeedback(actor, whose);
    if (standing.courseId !== (await courseIdOf(props))) notFound();
    await markAsSeen(actor, { ...whose, part: "feedback" });
    return (
      <FeedbackView
        {...whose}
        {...standing}
        student={feedback.student}
        html={renderFeedback(feedback)}
        regrades={await getOwnRegrades(actor, whose)}
      />
    );
  });
}
