import { fork } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { cp, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { installationSecret } from "@/lib/auth/session-secret";
import { hasErrorCode, messageOf, UserError } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { BASE_PATH_PLACEHOLDER, withBasePath } from "./base-path";

export type Address = { host: string; port: number; basePath: string };

export function urlOf({ host, port, basePath }: Address): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}${basePath}`;
}

/** Fails early if the port is taken, and turns port 0 into a free one. */
export async function claimPort(host: string, port: number): Promise<number> {
  const probe = createServer().listen(port, host);
  try {
    await once(probe, "listening");
  } catch (error) {
    const reason = hasErrorCode(error, "EADDRINUSE") ? "it is in use" : messageOf(error);
    throw new UserError(`Cannot listen on ${host}:${port}: ${reason}. Choose another with --port.`);
  }
  const address = probe.address();
  await once(probe.close(), "close");
  return address && typeof address === "object" ? address.port : port;
}

async function stage(built: string, folder: string, basePath: string): Promise<void> {
  const packages = join(built, "node_modules");
  await rm(folder, { recursive: true, force: true });
  const filter = (path: string) => path !== packages;
  await cp(built, folder, { recursive: true, verbatimSymlinks: true, filter });
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const bytes = await readFile(path);
    if (!bytes.includes(BASE_PATH_PLACEHOLDER)) continue;
    await writeFile(path, withBasePath(bytes.toString("latin1"), basePath), "latin1");
  }
  await symlink(packages, join(folder, "node_modules"));
}

/** Starts the built app in a process of its own, so that grading never holds up a page. */
export async function startWebServer(address: Address, { webOnly }: { webOnly: boolean }) {
  const { installDir, dataDir, cacheDir } = settings();
  const folder = join(dataDir, `web-${address.port}`);
  await stage(join(installDir, "dist", "web"), folder, address.basePath);
  const secret = await installationSecret();
  const child = fork(join(installDir, "dist", "cli", "web.js"), {
    cwd: folder,
    // On a machine with much memory, V8 would let hundreds of MB of garbage pile up.
    execArgv: [...process.execArgv, "--max-semi-space-size=16", "--heap-growing-percent=40"],
    // Ctrl-C is for `serve`, which stops its parts in order.
    detached: true,
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    env: {
      // Clients and proxies must be the first to drop an idle connection, or a request may be lost.
      KEEP_ALIVE_TIMEOUT: String(11 * 60_000),
      // Left to itself, glibc keeps the memory of every large buffer that an import has freed.
      MALLOC_MMAP_THRESHOLD_: String(128 * 1024),
      MALLOC_ARENA_MAX: "2",
      ...process.env,
      HOSTNAME: address.host,
      PORT: String(address.port),
      MARKBOOK_BASE_PATH: address.basePath,
      MARKBOOK_DATA: dataDir,
      MARKBOOK_CACHE: cacheDir,
      MARKBOOK_WEB_ONLY: String(webOnly),
      MARKBOOK_SESSION_SECRET: secret,
      // In place of the key in the build, which is the same everywhere and no secret.
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: createHmac("sha256", secret)
        .update("server actions")
        .digest("base64"),
    },
  });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGTERM");
    // An open upload or an idle connection may keep it waiting.
    const impatience = setTimeout(() => child.kill("SIGKILL"), 3000);
    await exited;
    clearTimeout(impatience);
    await rm(folder, { recursive: true, force: true });
  };
  const crashed = exited.then(([code, signal]) => {
    throw new Error(`The web server stopped (${signal ?? `exit code ${code}`}).`);
  });
  const ready = once(child, "message").then(async () => {
    const health = await fetch(`${urlOf(address)}/api/health`);
    if (!health.ok) throw new Error(`The web server is not healthy: ${await health.text()}`);
  });
  return { stop, crashed, ready: Promise.race([ready, crashed]) };
}
