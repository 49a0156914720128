"use server";

import { z } from "zod";
import { invitePerson, inviteStudents, withdrawAccess } from "@/lib/auth/invite";
import { courseInput, createCourse } from "@/lib/courses/create-course";
import { importRoster, importRosterInput } from "@/lib/courses/import-roster";
import { addPerson, addPersonInput, removePerson } from "@/lib/courses/people";
import { updateCourse, updateCourseInput } from "@/lib/courses/update-course";
import { action } from "../_server/action";

export const createCourseAction = action(courseInput, createCourse);
export const updateCourseAction = action(updateCourseInput, updateCourse);
export const importRosterAction = action(importRosterInput, importRoster);
export const addPersonAction = action(addPersonInput, addPerson);
export const removePersonAction = action(z.uuid(), removePerson);
export const invitePersonAction = action(z.uuid(), invitePerson);
export const inviteStudentsAction = action(z.uuid(), inviteStudents);
export const withdrawAccessAction = action(z.uuid(), withdrawAccess);
