import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { expect, test } from "vitest";
import { eventually, scratchFolder } from "@/testing/cli";
import { clusterDir, embeddedAddress, readPidFile } from "./address";
import { leasePostgres } from "./lease";
import { identityOf } from "./processes";

const folder = scratchFolder();
const dataDir = join(folder, "data");
const pidFile = join(clusterDir(dataDir), "postmaster.pid");

async function query(dir: string, text: string) {
  const sql = postgres({ ...embeddedAddress(dir), max: 1 });
  try {
    return [...(await sql.unsafe(text))];
  } finally {
    await sql.end();
  }
}

async function leased<T>(dir: string, work: () => Promise<T>): Promise<T> {
  await using undo = new AsyncDisposableStack();
  undo.defer(await leasePostgres(dir));
  return await work();
}

const storedMarks = (dir: string) => leased(dir, () => query(dir, "select mark from marks"));

test("what was committed survives kill -9 of Postgres", async () => {
  const socketDir = await leased(dataDir, async () => {
    await query(dataDir, "create table marks as select 7 as mark");
    const server = readPidFile(dataDir);
    if (!server) throw new Error("Postgres is not running.");
    process.kill(server.pid, "SIGKILL");
    await eventually(() => expect(identityOf(server.pid)).toBeUndefined());
    return server.socketDir;
  });
  expect(await storedMarks(dataDir)).toEqual([{ mark: 7 }]);
  expect(existsSync(socketDir)).toBe(false);
});

test("after a power cut, old pids that now belong to other programs are ignored", async () => {
  const before = await leased(dataDir, async () => readFileSync(pidFile, "utf8"));
  writeFileSync(pidFile, before.replace(/^\d+/, String(process.ppid)));
  writeFileSync(join(dataDir, "leases", String(process.ppid)), "an earlier process");
  writeFileSync(join(dataDir, "leases", ".DS_Store"), "");
  expect(await storedMarks(dataDir)).toEqual([{ mark: 7 }]);
  expect(readPidFile(dataDir)).toBeUndefined();
  expect(readdirSync(join(dataDir, "leases"))).toEqual([]);
});

test("an empty pid file does not stop a start", async () => {
  writeFileSync(pidFile, "");
  expect(await storedMarks(dataDir)).toEqual([{ mark: 7 }]);
});

test("a folder copied while in use gets a server of its own", async () => {
  const copy = join(folder, "copy");
  await leased(dataDir, async () => {
    execFileSync("cp", ["-Rp", dataDir, copy]);
    await leased(copy, () => query(copy, "update marks set mark = 0"));
    expect(await query(dataDir, "select mark from marks")).toEqual([{ mark: 7 }]);
  });
});
