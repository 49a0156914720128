"use server";

import { assignmentJobInput, startAssignmentJob } from "@/lib/lms/assignment-jobs";
import { action } from "../_server/action";

export const startAssignmentJobAction = action(assignmentJobInput, startAssignmentJob);
