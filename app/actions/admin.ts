"use server";

import { z } from "zod";
import { retryFailures } from "@/lib/jobs/recent-failures";
import { deleteGroup, saveGroup, saveGroupInput } from "@/lib/profiles/groups";
import { saveProfileInput } from "@/lib/profiles/profile-input";
import { deleteProfile, saveProfile } from "@/lib/profiles/save-profile";
import { action } from "../_server/action";

export const saveProfileAction = action(saveProfileInput, saveProfile);
export const deleteProfileAction = action(z.uuid(), deleteProfile);
export const saveGroupAction = action(saveGroupInput, saveGroup);
export const deleteGroupAction = action(z.uuid(), deleteGroup);
export const retryFailuresAction = action(z.uuid(), retryFailures);
