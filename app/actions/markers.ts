"use server";

import { z } from "zod";
import { allocate, allocateInput, clearAllocation } from "@/lib/markers/allocate";
import { claimAnswers, claimAnswersInput, releaseClaims } from "@/lib/markers/claim-answers";
import { action } from "../_server/action";

export const claimAnswersAction = action(claimAnswersInput, claimAnswers);
export const releaseClaimsAction = action(z.uuid(), releaseClaims);
export const allocateAction = action(allocateInput, allocate);
export const clearAllocationAction = action(z.uuid(), clearAllocation);
