"use server";

import { addSubmission, addSubmissionInput } from "@/lib/submissions/add-submission";
import { importSubmissions, importSubmissionsInput } from "@/lib/submissions/import-submissions";
import { withdrawAttempt, withdrawAttemptInput } from "@/lib/submissions/withdraw-attempt";
import { action } from "../_server/action";

export const importSubmissionsAction = action(importSubmissionsInput, importSubmissions);
export const addSubmissionAction = action(addSubmissionInput, addSubmission);
export const withdrawAttemptAction = action(withdrawAttemptInput, withdrawAttempt);
