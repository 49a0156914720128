import { CourseList } from "@/components/courses/course-list";
import { TopBar } from "@/components/shell/top-bar";
import { mayCreateCourse } from "@/lib/courses/create-course";
import { listCourses } from "@/lib/courses/list-courses";
import { load } from "../_server/page";

export const metadata = { title: "Courses" };

export default function CoursesPage() {
  return load(async (actor) => (
    <>
      <TopBar userName={actor.name} isAdmin={actor.isAdmin} />
      <CourseList courses={await listCourses(actor)} mayCreate={await mayCreateCourse(actor)} />
    </>
  ));
}
