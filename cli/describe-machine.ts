import type { Machine } from "@/db/schema";
import { listInstalledKernels } from "@/lib/execution/installed-kernels";
import { sandboxStatus } from "@/lib/execution/sandbox";

/** What a worker tells the admin pages about its host. */
export async function describeMachine(): Promise<Machine> {
  const [sandbox, { kernels }] = await Promise.all([sandboxStatus(), listInstalledKernels()]);
  return { sandbox, kernels: kernels.map(({ name, displayName }) => ({ name, displayName })) };
}
