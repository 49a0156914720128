import { redirect } from "next/navigation";
import { courseIdOf, load, type Props } from "@/app/_server/page";
import { linksOf } from "@/components/shell/links";
import { FeedbackList } from "@/components/students/feedback-list";
import { requireCourse } from "@/lib/auth/access";
import { getHome } from "@/lib/hand-in/get-home";
import { listRegradeHints } from "@/lib/regrades/own-regrades";

export const metadata = { title: "Your assignments" };

export default function CoursePage(props: Props<"courseId">) {
  return load(async (actor) => {
    const { course, role, ownEnrolmentId } = await requireCourse(
      actor,
      await courseIdOf(props),
      "student",
    );
    if (role !== "student" || !ownEnrolmentId) redirect(linksOf(course.id).assignments);
    const home = await getHome(actor, ownEnrolmentId);
    // An LMS's link to an assignment cannot know whose page it should open.
    const { assignment } = await props.searchParams;
    const wanted = home.assignments.find(({ id, hasPage }) => id === assignment && hasPage);
    if (wanted) redirect(linksOf(course.id).ownAssignment(ownEnrolmentId, wanted.id));
    return (
      <FeedbackList
        enrolmentId={ownEnrolmentId}
        home={home}
        regrades={await listRegradeHints(actor, ownEnrolmentId)}
      />
    );
  });
}
