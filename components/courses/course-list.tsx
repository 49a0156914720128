"use client";

import { ChevronRight, GraduationCap, Plus } from "lucide-react";
import { useState } from "react";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { Empty, Page, PageHeader } from "../ui/page";
import { NewCourseDialog } from "./course-forms";

type Props = {
  courses: { id: string; code: string; title: string; role: string }[];
  mayCreate: boolean;
};

export function CourseList({ courses, mayCreate }: Props) {
  const [creating, setCreating] = useState(false);
  return (
    <Page width="narrow">
      <PageHeader title="Courses">
        {mayCreate && (
          <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
            New course
          </Button>
        )}
      </PageHeader>
      {courses.length === 0 ? (
        <Empty icon={GraduationCap} title="No courses yet">
          {mayCreate
            ? "Create one, then drop your notebooks into it."
            : "Open the invitation link that your instructor sent you."}
        </Empty>
      ) : (
        <ul className="card divide-y overflow-hidden">
          {courses.map(({ id, code, title, role }) => (
            <li key={id}>
              <Link
                href={linksOf(id).home}
                className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-canvas"
              >
                <span className="truncate font-medium">{title}</span>
                {code !== title && <span className="truncate text-muted">{code}</span>}
                <span className="ml-auto text-muted capitalize">{role}</span>
                <ChevronRight size={15} className="shrink-0 text-muted" />
              </Link>
            </li>
          ))}
        </ul>
      )}
      {creating && <NewCourseDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}
