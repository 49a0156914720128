import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { OwnAssignmentView } from "@/components/hand-in/own-assignment";
import { getOwnAssignment } from "@/lib/hand-in/get-own-assignment";

export const metadata = { title: "Assignment" };

export default function OwnAssignmentPage(
  props: Props<"courseId" | "enrolmentId" | "assignmentId">,
) {
  return load(async (actor) => {
    const params = await props.params;
    const whose = {
      assignmentId: idOr404(params.assignmentId),
      enrolmentId: idOr404(params.enrolmentId),
    };
    const own = await getOwnAssignment(actor, whose);
    if (own.courseId !== (await courseIdOf(props))) notFound();
    return <OwnAssignmentView key={own.id} whose={whose} sent={own} />;
  });
}
