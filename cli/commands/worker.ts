import { Command } from "commander";
import { startWorker } from "@/lib/jobs/worker";
import { settings } from "@/lib/settings";
import { plural } from "@/lib/text/words";
import { jobsOption } from "../options";
import { printProgress } from "../output";
import { prepareMachine } from "../prepare-machine";
import { inSession, whenAborted } from "../session";

async function work({ jobs = settings().jobs }: { jobs?: number }): Promise<void> {
  await prepareMachine();
  await inSession(async ({ signal, defer }) => {
    defer(await startWorker(jobs));
    printProgress(`Running up to ${plural(jobs, "notebook")} at once. Ctrl-C stops it.`);
    await whenAborted(signal);
  });
}

export const workerCommand = new Command("worker")
  .description("run queued notebooks, without the web app")
  .addOption(jobsOption())
  .action(work);
