"use server";

import { z } from "zod";
import {
  chooseCourseInput,
  chooseLmsCourse,
  connectInput,
  connectLms,
  disconnectLms,
  listLmsCourses,
} from "@/lib/lms/connection/connect";
import { allowSite, allowSiteInput, withdrawSite } from "@/lib/lms/connection/sites";
import { cancelJobInput, cancelLmsJob, startJobInput, startLmsJob } from "@/lib/lms/jobs/queue-job";
import {
  linkAssignment,
  linkInput,
  listLinkChoices,
  unlinkAssignment,
} from "@/lib/lms/links/link-assignment";
import { linkStudent, linkStudentInput } from "@/lib/lms/links/link-student";
import { hourlyInput, setHourlySync } from "@/lib/lms/sync/hourly";
import { action } from "../_server/action";

export const allowSiteAction = action(allowSiteInput, allowSite);
export const withdrawSiteAction = action(z.uuid(), withdrawSite);
export const connectLmsAction = action(connectInput, connectLms);
export const listLmsCoursesAction = action(z.uuid(), listLmsCourses);
export const chooseLmsCourseAction = action(chooseCourseInput, chooseLmsCourse);
export const disconnectLmsAction = action(z.uuid(), disconnectLms);
export const setHourlySyncAction = action(hourlyInput, setHourlySync);
export const listLinkChoicesAction = action(z.uuid(), listLinkChoices);
export const linkAssignmentAction = action(linkInput, linkAssignment);
export const unlinkAssignmentAction = action(z.uuid(), unlinkAssignment);
export const linkStudentAction = action(linkStudentInput, linkStudent);
export const startLmsJobAction = action(startJobInput, startLmsJob);
export const cancelLmsJobAction = action(cancelJobInput, cancelLmsJob);
