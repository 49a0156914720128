import { route } from "@/app/_server/route";
import { getErrors } from "@/lib/insight/get-errors";
import { questionInput } from "@/lib/insight/load-class";

export const GET = route(questionInput, getErrors);
