import { route } from "@/app/_server/route";
import { whoseInput } from "@/lib/hand-in/access";
import { getOwnAssignment } from "@/lib/hand-in/get-own-assignment";

export const GET = route(whoseInput, getOwnAssignment);
