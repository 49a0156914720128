"use client";

import { ChevronsUpDown, LayoutGrid, Plug, Plus, Settings } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import { useState } from "react";
import { NewCourseDialog } from "../courses/course-forms";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu";
import { useCourse } from "./course-context";
import { linksOf } from "./links";
import { Tabs } from "./tabs";

export function CourseMenu({ courses }: { courses: { id: string; title: string }[] }) {
  const course = useCourse();
  const [creating, setCreating] = useState(false);
  const trigger = (
    <button
      type="button"
      className="flex h-8 max-w-[55vw] items-center gap-1.5 rounded-md px-2 font-semibold hover:bg-sunken md:max-w-64"
    >
      <span className="truncate">{courses.find(({ id }) => id === course.id)?.title}</span>
      <ChevronsUpDown size={14} className="shrink-0 text-muted" />
    </button>
  );
  return (
    <>
      <Menu trigger={trigger} align="start">
        {courses.map(({ id, title }) => (
          <MenuItem key={id} href={linksOf(id).home}>
            {title}
          </MenuItem>
        ))}
        <MenuSeparator />
        {course.isInstructor && (
          <MenuItem icon={Settings} href={linksOf(course.id).settings}>
            Settings and staff
          </MenuItem>
        )}
        {course.isInstructor && (
          <MenuItem icon={Plug} href={linksOf(course.id).lms}>
            Moodle or Canvas
          </MenuItem>
        )}
        {course.isInstructor && (
          <MenuItem icon={Plus} onSelect={() => setCreating(true)}>
            New course
          </MenuItem>
        )}
        <MenuItem icon={LayoutGrid} href="/courses">
          All courses
        </MenuItem>
      </Menu>
      {creating && <NewCourseDialog onClose={() => setCreating(false)} />}
    </>
  );
}

/** The assignment last looked at, which the Submissions and Grading tabs then open on. */
function useLastAssignment(): string | undefined {
  const shown = useSearchParams().get("assignment") ?? undefined;
  const [last, setLast] = useState(shown);
  if (shown && shown !== last) setLast(shown);
  return shown ?? last;
}

export function CourseTabs() {
  const links = linksOf(useCourse().id);
  const pathname = usePathname();
  const assignment = useLastAssignment();
  const tabs = {
    Assignments: links.assignments,
    Submissions: links.submissions(assignment),
    Grading: links.grading(assignment),
    Students: links.students,
  };
  const isCurrent = (href: string) => pathname.startsWith(href.replace(/\?.*/, ""));
  return <Tabs label="Course" tabs={tabs} isCurrent={isCurrent} />;
}
