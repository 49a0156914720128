import { route } from "@/app/_server/route";
import { getRubricUse } from "@/lib/rubrics/get-rubrics";
import { questionInput } from "@/lib/rubrics/question-input";

export const GET = route(questionInput, getRubricUse);
