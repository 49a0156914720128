"use server";

import { checkInput } from "@/lib/checks/standing";
import { startCheck, stopCheck } from "@/lib/checks/start-check";
import { whoseInput } from "@/lib/hand-in/access";
import { action } from "../_server/action";

export const startCheckAction = action(checkInput, startCheck);
export const stopCheckAction = action(whoseInput, stopCheck);
