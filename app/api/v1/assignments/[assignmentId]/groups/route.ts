import { route } from "@/app/_server/route";
import { getGroups, getGroupsInput } from "@/lib/groups/get-groups";

export const GET = route(getGroupsInput, getGroups);
