import type { ReactNode } from "react";
import { courseIdOf, load, type Props } from "@/app/_server/page";
import { KeepDrafts } from "@/components/grading/saving/drafts-context";
import { CourseProvider } from "@/components/shell/course-context";
import { CourseMenu, CourseTabs } from "@/components/shell/course-nav";
import { SandboxBanner } from "@/components/shell/sandbox-banner";
import { TopBar } from "@/components/shell/top-bar";
import { requireCourse } from "@/lib/auth/access";
import { listCourses } from "@/lib/courses/list-courses";
import { sandboxStatus } from "@/lib/execution/sandbox";
import { settings } from "@/lib/settings";

export default function CourseLayout(
  props: Pick<Props<"courseId">, "params"> & { children: ReactNode },
) {
  return load(async (actor) => {
    const { course, role } = await requireCourse(actor, await courseIdOf(props), "student");
    const isStaff = role !== "student";
    // A machine that runs no notebooks needs no sandbox.
    const sandbox = settings().webOnly ? undefined : await sandboxStatus();
    return (
      <CourseProvider
        course={{ id: course.id, timeZone: course.timeZone, isInstructor: role === "instructor" }}
      >
        <TopBar userName={actor.name} isAdmin={actor.isAdmin}>
          <CourseMenu courses={await listCourses(actor)} />
          {isStaff && <CourseTabs />}
        </TopBar>
        {isStaff && sandbox?.available === false && (
          <SandboxBanner optedIn={settings().allowUnsandboxed} {...sandbox} />
        )}
        {isStaff && actor.userId && <KeepDrafts userId={actor.userId} />}
        {props.children}
      </CourseProvider>
    );
  });
}
