import { route } from "@/app/_server/route";
import { askInput, previewAsking } from "@/lib/suggestions/ask";

export const GET = route(askInput.omit({ limit: true }), previewAsking);
