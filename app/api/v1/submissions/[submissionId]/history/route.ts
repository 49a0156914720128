import { route } from "@/app/_server/route";
import { getHistory, getHistoryInput } from "@/lib/history/get-history";

export const GET = route(getHistoryInput, getHistory);
