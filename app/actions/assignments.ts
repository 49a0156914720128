"use server";

import { z } from "zod";
import { deleteAssignment } from "@/lib/assignments/delete-assignment";
import { setPublished, setPublishedInput } from "@/lib/assignments/publish";
import { generateRelease } from "@/lib/assignments/release";
import { revalidate } from "@/lib/assignments/revalidate";
import { updateSettings, updateSettingsInput } from "@/lib/assignments/update-settings";
import { uploadSource, uploadSourceInput } from "@/lib/assignments/upload-source";
import { releaseFeedback, releaseFeedbackInput } from "@/lib/feedback/release-feedback";
import { action } from "../_server/action";

export const uploadSourceAction = action(uploadSourceInput, uploadSource);
export const revalidateAction = action(z.uuid(), revalidate);
export const generateReleaseAction = action(z.uuid(), generateRelease);
export const setPublishedAction = action(setPublishedInput, setPublished);
export const updateSettingsAction = action(updateSettingsInput, updateSettings);
export const deleteAssignmentAction = action(z.uuid(), deleteAssignment);
export const releaseFeedbackAction = action(releaseFeedbackInput, releaseFeedback);
