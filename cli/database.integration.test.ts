import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, describe, expect, test, vi } from "vitest";
import { embeddedAddress, readPidFile } from "@/db/embedded/address";
import { leasePostgres } from "@/db/embedded/lease";
import { commandLine, eventually, scratchFolder, writeTree } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sumsWith } from "@/testing/cli-course";
import { startSmtp } from "@/testing/smtp";
import { straggler } from "@/testing/straggler";

const folder = scratchFolder();
writeTree(folder, {
  "source/sums/sums.ipynb": SUMS_SOURCE,
  "submitted/ana/sums/sums.ipynb": RIGHT_SUMS,
});

const firstOf = ({ stdout }: { stdout: string }) => JSON.parse(stdout).submissions[0];

describe("the embedded database", () => {
  // Far longer than a socket's path may be, inside a folder that only its owner can enter.
  const dataDir = join(folder, "long name ".repeat(20), "data");
  // Whatever a failed test left running is stopped by the last lease to end.
  afterAll(async () => (await leasePostgres(dataDir))());
  const { markbook, start } = commandLine(folder, { MARKBOOK_DATA: dataDir });

  test("is made, shared and stopped by two commands that start together", async () => {
    const autograde = () => markbook("autograde", "sums", "--json");
    const [one, two] = await Promise.all([autograde(), autograde()]);
    expect([one.code, two.code], one.stderr + two.stderr).toEqual([0, 0]);
    expect(firstOf(one)).toMatchObject({ student: "ana", total: 2.5 });
    expect(two.stdout).toBe(one.stdout);
    expect(readPidFile(dataDir)).toBeUndefined();
  });

  test("stays up for a worker, which stops it in the end", async () => {
    const worker = start("worker", "-j", "1");
    await worker.says("Running up to 1 notebook at once");
    const server = readPidFile(dataDir);
    const smtp = await startSmtp();
    vi.stubEnv("MARKBOOK_SMTP_URL", `smtp://${smtp.address}?tls=off`);
    vi.stubEnv("MARKBOOK_MAIL_FROM", "marks@example.edu");
    const doctor = await markbook("doctor").finally(smtp.close);
    vi.stubEnv("MARKBOOK_SMTP_URL", "");
    expect(doctor.stdout).toMatch(
      /^(ok .*\n){7}ok +Language model: Not configured.*\nok +Mail: reached 127.*\nok +File store: .*\nok +Database: Postgres .*embedded\n$/,
    );
    expect(doctor.code).toBe(0);
    expect(readPidFile(dataDir)).toEqual(server);
    worker.child.kill("SIGTERM");
    expect(await worker.ended).toMatchObject({ code: 0, stdout: "" });
    expect(readPidFile(dataDir)).toBeUndefined();
    expect(existsSync(server?.socketDir ?? "/")).toBe(false);
  });

  test("loses no mark to Ctrl-C or kill -9, which leave no sandbox behind", async () => {
    const { source, users } = straggler();
    const wait = `if x == 2: exec(${JSON.stringify(`${source}\nimport time\ntime.sleep(3)`)})`;
    writeTree(folder, { "submitted/ana/sums/sums.ipynb": sumsWith(`${wait}\n    return 2 * x`) });
    async function stopMidRun(signal: NodeJS.Signals) {
      const command = start("autograde", "sums", "--json");
      await eventually(() => expect(users()).toHaveLength(1));
      command.child.kill(signal);
      const ended = await command.ended;
      await eventually(() => expect(users()).toEqual([]));
      return ended;
    }

    expect(await stopMidRun("SIGINT")).toMatchObject({ code: 130, stdout: "" });
    expect(readPidFile(dataDir)).toBeUndefined();
    await stopMidRun("SIGKILL");
    const last = await markbook("autograde", "sums", "--json");
    expect(firstOf(last), last.stderr).toMatchObject({ status: "marked", total: 2.5 });
    expect(readPidFile(dataDir)).toBeUndefined();
  });
});

const serverDir = join(folder, "server");
// The embedded Postgres has only a socket, so this gives it a port.
const relay = createServer((client) => {
  const server = connect(join(embeddedAddress(serverDir).host, ".s.PGSQL.5432"));
  client.on("error", () => server.destroy()).pipe(server);
  server.on("error", () => client.destroy()).pipe(client);
}).listen(0, "127.0.0.1");
await once(relay, "listening");
const { port } = relay.address() as AddressInfo;

describe("DATABASE_URL", () => {
  const dataDir = join(folder, "client");
  const { markbook } = commandLine(folder, {
    MARKBOOK_DATA: dataDir,
    DATABASE_URL: `postgres://markbook:hush@127.0.0.1:${port}/postgres`,
  });

  const guest = commandLine(folder, {
    MARKBOOK_DATA: dataDir,
    DATABASE_URL: `postgres://guest@127.0.0.1:${port}/postgres`,
  });

  test("is used in place of the embedded database", async () => {
    await using undo = new AsyncDisposableStack();
    undo.defer(await leasePostgres(serverDir));
    writeTree(folder, { "submitted/ana/sums/sums.ipynb": RIGHT_SUMS });
    expect(firstOf(await markbook("autograde", "sums", "--json"))).toMatchObject({ total: 2.5 });
    expect(readdirSync(dataDir)).toEqual(["files"]);
  });

  test("must name an account that may create tables", async () => {
    await using undo = new AsyncDisposableStack();
    undo.defer(await leasePostgres(serverDir));
    const sql = postgres(embeddedAddress(serverDir));
    undo.defer(() => sql.end());
    await sql`create role guest login`;
    expect(await guest.markbook("autograde", "sums")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: The account in DATABASE_URL must own .*\n$/),
    });
  });

  test("gets a plain message, without its password, when nothing listens", async () => {
    await once(relay.close(), "close");
    expect(await markbook("autograde", "sums", "--json")).toEqual({
      code: 1,
      stdout: "",
      stderr: `error: The database in DATABASE_URL cannot be reached: connect ECONNREFUSED 127.0.0.1:${port}\n`,
    });
  });
});
