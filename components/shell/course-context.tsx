"use client";

import { createContext, type ReactNode, use } from "react";

export type CourseView = { id: string; timeZone: string; isInstructor: boolean };

const CourseContext = createContext<CourseView | null>(null);

export const CourseProvider = ({
  course,
  children,
}: {
  course: CourseView;
  children: ReactNode;
}) => <CourseContext value={course}>{children}</CourseContext>;

export function useCourse(): CourseView {
  const course = use(CourseContext);
  if (!course) throw new Error("This component belongs inside a course's page.");
  return course;
}
