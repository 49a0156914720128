import { chown, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { claimPort } from "@/cli/web-server";
import { postgresAccount, postgresBinDir, runOnCluster } from "@/db/embedded/programs";

/** An empty Postgres that is reached as another machine's would be: by TCP, here on loopback. */
export async function startPostgresServer() {
  const cluster = await mkdtemp(join(tmpdir(), "markbook-postgres-"));
  const account = postgresAccount();
  if (account) await chown(cluster, account.uid, account.gid);
  const binDir = await postgresBinDir(account);
  const run = (program: string, ...args: string[]) =>
    runOnCluster(join(binDir, program), args, cluster, account);
  const port = await claimPort("127.0.0.1", 0);
  const options = `-c listen_addresses=127.0.0.1 -c unix_socket_directories= -p ${port}`;
  await run("initdb", "-U", "markbook", "--auth=trust", "-E", "UTF8", "--no-sync");
  await run("pg_ctl", "start", "--wait", "-l", "server.log", "-o", options);
  return {
    url: `postgres://markbook@127.0.0.1:${port}/postgres`,
    async stop(): Promise<void> {
      await run("pg_ctl", "stop", "--wait", "-m", "immediate");
      await rm(cluster, { recursive: true });
    },
  };
}
