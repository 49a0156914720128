import { route } from "@/app/_server/route";
import { getDeadlineLog, getDeadlineLogInput } from "@/lib/deadlines/get-deadline-log";

export const GET = route(getDeadlineLogInput, getDeadlineLog);
