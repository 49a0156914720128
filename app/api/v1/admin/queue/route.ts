import { z } from "zod";
import { route } from "@/app/_server/route";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";

export const GET = route(z.object({}), getQueueStatus);
