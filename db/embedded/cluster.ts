import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { chown, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { cacheKey } from "@/lib/execution/cache-records";
import { settings } from "@/lib/settings";
import { DATABASE_USER } from "./address";
import {
  type Account,
  postgresAccount,
  postgresBinDir,
  postgresVersion,
  runInCluster,
  runOnCluster,
} from "./programs";

// Trust is safe: the only way in is a socket in a folder that no other account can enter.
const INITDB_OPTIONS = [
  ...["-U", DATABASE_USER, "--auth=trust"],
  ...["-E", "UTF8", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
];

/** An empty cluster unpacks faster than initdb makes one. It is one file, so it cannot lose a part. */
async function templatePath(): Promise<string> {
  const key = cacheKey([await postgresVersion(), process.arch, INITDB_OPTIONS]);
  return join(settings().cacheDir, "clusters", `${key}.tar`);
}

async function makeEmpty(folder: string, account: Account | undefined): Promise<void> {
  await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(folder, { mode: 0o700 });
  if (account) await chown(folder, account.uid, account.gid);
}

async function unpack(template: string, folder: string, account: Account | undefined) {
  await using archive = await open(template);
  await runInCluster(["tar", "-xf", "-"], folder, account, [archive.fd, "ignore"]);
}

async function pack(template: string, folder: string, account: Account | undefined) {
  await mkdir(dirname(template), { recursive: true });
  const draft = `${template}.${randomUUID()}`;
  try {
    await using archive = await open(draft, "w", 0o644);
    await runInCluster(["tar", "-cf", "-", "."], folder, account, ["ignore", archive.fd]);
    await archive.sync();
    await rename(draft, template);
  } finally {
    await rm(draft, { force: true });
  }
}

const succeeds = (work: Promise<void>): Promise<boolean> =>
  work.then(
    () => true,
    () => false,
  );

/** Built beside its final place, so that an interrupted first start leaves no half cluster. */
export async function createCluster(cluster: string): Promise<void> {
  const account = postgresAccount();
  const initdb = join(await postgresBinDir(account), "initdb");
  const [partial, template] = [`${cluster}.new`, await templatePath()];
  await makeEmpty(partial, account);
  // The template only saves time, so initdb makes up for whatever goes wrong with it.
  if (existsSync(template) && (await succeeds(unpack(template, partial, account)))) {
    await runOnCluster(initdb, ["--sync-only"], partial, account);
  } else {
    await makeEmpty(partial, account);
    await runOnCluster(initdb, INITDB_OPTIONS, partial, account);
    await succeeds(pack(template, partial, account));
  }
  await rename(partial, cluster);
}
