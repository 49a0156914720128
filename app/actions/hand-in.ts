"use server";

import { markAsSeen, markAsSeenInput } from "@/lib/activity/load-news";
import { chooseAttempt, chooseAttemptInput } from "@/lib/hand-in/choose-attempt";
import { ownFilesInput } from "@/lib/hand-in/own-files";
import { reviewFiles } from "@/lib/hand-in/review-files";
import { action } from "../_server/action";

export const reviewFilesAction = action(ownFilesInput, reviewFiles);
export const chooseAttemptAction = action(chooseAttemptInput, chooseAttempt);
export const markAsSeenAction = action(markAsSeenInput, markAsSeen);
