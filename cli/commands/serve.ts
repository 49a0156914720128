import { Command } from "commander";
import { ADMIN_LOGIN, createSignInLink, ensureAdministrator } from "@/lib/auth/create-sign-in-link";
import { loadDemo } from "@/lib/demo/load";
import { startWorker } from "@/lib/jobs/worker";
import { basePathSchema, portSchema, settings } from "@/lib/settings";
import { describeMachine } from "../describe-machine";
import { jobsOption, parsedBy, poolOption } from "../options";
import { printProgress, printResult } from "../output";
import { prepareMachine } from "../prepare-machine";
import { inSession, whenAborted } from "../session";
import { claimPort, startWebServer, urlOf } from "../web-server";

type Options = {
  port?: number;
  host?: string;
  basePath?: string;
  demo?: boolean;
  jobs?: number;
  pool?: string[];
  worker: boolean;
};

async function serve(options: Options): Promise<void> {
  const { host, port, basePath, jobs, dataDir } = { ...settings(), ...options };
  const address = { host, basePath, port: await claimPort(host, port) };
  if (options.worker) await prepareMachine();
  await inSession(async ({ actor, signal, defer }) => {
    await ensureAdministrator(actor);
    if (options.demo && (await loadDemo(actor)))
      printProgress("Loaded the demo course, and queued it for autograding.");
    const link = await createSignInLink(actor, ADMIN_LOGIN);
    const web = await startWebServer(address, { webOnly: !options.worker });
    defer(web.stop);
    await web.ready;
    if (options.worker) {
      defer(await startWorker(jobs, options.pool ?? settings().pools, await describeMachine()));
    }
    const url = urlOf(address);
    printProgress(`\nMarkbook is running at ${url} with its data in ${dataDir}. Ctrl-C stops it.`);
    printResult(`Sign in with this link, which works once: ${url}${link}`);
    await Promise.race([whenAborted(signal), web.crashed]);
    printProgress("Stopping…");
  });
}

export const serveCommand = new Command("serve")
  .description("start the web app, a worker and the database")
  .option("--port <P>", "the port to listen on (default: 3000)", parsedBy(portSchema))
  .option("--host <ADDRESS>", "the address to listen on (default: 127.0.0.1)")
  .option(
    "--base-path <PREFIX>",
    "serve under a URL prefix, such as /markbook",
    parsedBy(basePathSchema),
  )
  .option("--demo", "load the demo course if it is not there")
  .option("--no-worker", "leave the notebooks to `markbook worker` processes")
  .addOption(jobsOption())
  .addOption(poolOption())
  .action(serve);
