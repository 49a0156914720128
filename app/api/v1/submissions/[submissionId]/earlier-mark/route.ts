import { route } from "@/app/_server/route";
import { getEarlierMark } from "@/lib/carry-over/get-earlier-mark";
import { answerInput } from "@/lib/groups/load-groups";

export const GET = route(answerInput, getEarlierMark);
