import { route } from "@/app/_server/route";
import { getSourceChanges, sourceInput } from "@/lib/versions/get-source-changes";

export const GET = route(sourceInput, getSourceChanges);
