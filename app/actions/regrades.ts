"use server";

import { answerRegrade, answerRegradeInput } from "@/lib/regrades/answer-regrade";
import { requestRegrade, requestRegradeInput } from "@/lib/regrades/request-regrade";
import { setRegradeWindow, setRegradeWindowInput } from "@/lib/regrades/set-window";
import { action } from "../_server/action";

export const setRegradeWindowAction = action(setRegradeWindowInput, setRegradeWindow);
export const requestRegradeAction = action(requestRegradeInput, requestRegrade);
export const answerRegradeAction = action(answerRegradeInput, answerRegrade);
