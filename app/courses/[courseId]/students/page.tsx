import { courseIdOf, load, type Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { StudentsTab } from "@/components/students/students-tab";
import { getGradebook } from "@/lib/grading/get-gradebook";
import { packGradebook } from "@/lib/grading/packed-gradebook";

export const metadata = { title: "Students" };

export default function StudentsPage(props: Props<"courseId">) {
  return load(async (actor) => (
    <StudentsTab
      initial={toJsonText(packGradebook(await getGradebook(actor, await courseIdOf(props))))}
    />
  ));
}
