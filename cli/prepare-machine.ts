import { messageOf } from "@/lib/errors";
import { ensureEnvironment } from "@/lib/execution/environment";
import { installSandbox, sandboxStatus } from "@/lib/execution/sandbox";
import { printProgress, printWarning } from "./output";

/** Sets up what running notebooks needs. Marks can be read and given without, so it only warns. */
export async function prepareMachine(): Promise<void> {
  try {
    await installSandbox(printProgress);
    await ensureEnvironment({ requirements: [] }, printProgress);
  } catch (error) {
    printWarning(messageOf(error));
  }
  const sandbox = await sandboxStatus();
  if (!sandbox.available) {
    printWarning(
      `There is no sandbox for students' code. ${sandbox.reason}\n  To fix it: ${sandbox.fix}`,
    );
  }
}
