"use server";

import { markGroup, markGroupInput } from "@/lib/groups/mark-group";
import { pullOut, pullOutInput } from "@/lib/groups/pull-out";
import { undoGroupMark, undoGroupMarkInput } from "@/lib/groups/undo-group-mark";
import { action } from "../_server/action";

export const markGroupAction = action(markGroupInput, markGroup);
export const undoGroupMarkAction = action(undoGroupMarkInput, undoGroupMark);
export const pullOutAction = action(pullOutInput, pullOut);
