import { courseIdOf, load, type Props } from "@/app/_server/page";
import { StudentsTab } from "@/components/students/students-tab";
import { getGradebook } from "@/lib/grading/get-gradebook";

export const metadata = { title: "Students" };

export default function StudentsPage(props: Props<"courseId">) {
  return load(async (actor) => (
    <StudentsTab initial={await getGradebook(actor, await courseIdOf(props))} />
  ));
}
