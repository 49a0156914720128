import { redirect } from "next/navigation";
import { linksOf } from "@/components/shell/links";
import { listCourses } from "@/lib/courses/list-courses";
import { load } from "./_server/page";

export default async function Home() {
  const [course, another] = await load(listCourses);
  redirect(course && !another ? linksOf(course.id).home : "/courses");
}
