import { ensureVirtualenv } from "@/lib/execution/virtualenv";

/** The folder of a virtual environment with programs that tests run outside the sandbox. */
export const ensureTools = (requirements: string[], { alone = false } = {}): Promise<string> =>
  ensureVirtualenv(requirements, console.error, { forSandbox: false, alone });
