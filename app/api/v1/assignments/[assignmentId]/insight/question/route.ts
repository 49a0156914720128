import { route } from "@/app/_server/route";
import { getQuestionInsight } from "@/lib/insight/get-question-insight";
import { questionInput } from "@/lib/insight/load-class";

export const GET = route(questionInput, getQuestionInsight);
