import { route } from "@/app/_server/route";
import { getGroup } from "@/lib/groups/get-group";
import { answerInput } from "@/lib/groups/load-groups";

export const GET = route(answerInput, getGroup);
