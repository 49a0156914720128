import { route } from "@/app/_server/route";
import { getJobInput, getLmsJob } from "@/lib/lms/jobs/get-job";

export const GET = route(getJobInput, getLmsJob);
