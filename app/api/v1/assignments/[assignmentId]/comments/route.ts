import { route } from "@/app/_server/route";
import { listComments } from "@/lib/comments/list-comments";
import { questionInput } from "@/lib/rubrics/question-input";

export const GET = route(questionInput, listComments);
