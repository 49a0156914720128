import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { StudentRecordPage } from "@/components/students/student-record";
import { getStudent } from "@/lib/grading/get-student";

export const metadata = { title: "Student" };

export default function StudentPage(props: Props<"courseId" | "enrolmentId">) {
  return load(async (actor) => {
    const student = await getStudent(actor, idOr404((await props.params).enrolmentId));
    if (student.courseId !== (await courseIdOf(props))) notFound();
    return <StudentRecordPage student={student} />;
  });
}
