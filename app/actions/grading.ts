"use server";

import { z } from "zod";
import {
  autograde,
  autogradeInput,
  cancelAutograde,
  rerunSubmission,
} from "@/lib/grading/autograde";
import { saveMark, saveMarkInput } from "@/lib/grading/save-mark";
import { action } from "../_server/action";

export const autogradeAction = action(autogradeInput, autograde);
export const cancelAutogradeAction = action(z.uuid(), cancelAutograde);
export const rerunSubmissionAction = action(z.uuid(), rerunSubmission);
export const saveMarkAction = action(saveMarkInput, saveMark);
