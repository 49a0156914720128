import { route } from "@/app/_server/route";
import { previewRequest, previewRequestInput } from "@/lib/suggestions/preview-request";

export const GET = route(previewRequestInput, previewRequest);
