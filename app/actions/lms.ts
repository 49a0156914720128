"use server";

import { cancelJobInput, cancelLmsJob } from "@/lib/lms/jobs/queue-job";
import { action } from "../_server/action";

export const cancelLmsJobAction = action(cancelJobInput, cancelLmsJob);
