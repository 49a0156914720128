"use server";

import { setCourseMail, setCourseMailInput, setMail, setMailInput } from "@/lib/mail/switches";
import { nudgeStep, nudgeStepInput } from "@/lib/schedule/nudge-step";
import { saveSchedule, saveScheduleInput } from "@/lib/schedule/save-schedule";
import { releaseSolutions, releaseSolutionsInput } from "@/lib/solutions/release-solutions";
import { action } from "../_server/action";

export const saveScheduleAction = action(saveScheduleInput, saveSchedule);
export const nudgeStepAction = action(nudgeStepInput, nudgeStep);
export const releaseSolutionsAction = action(releaseSolutionsInput, releaseSolutions);
export const setMailAction = action(setMailInput, setMail);
export const setCourseMailAction = action(setCourseMailInput, setCourseMail);
