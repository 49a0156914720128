import { WorkersTab } from "@/components/admin/workers-tab";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { getEndpointStatus } from "@/lib/suggestions/endpoint";
import { load } from "../_server/page";

export const metadata = { title: "Workers" };

export default function WorkersPage() {
  return load(async (actor) => (
    <WorkersTab initial={await getQueueStatus(actor)} model={getEndpointStatus(actor)} />
  ));
}
