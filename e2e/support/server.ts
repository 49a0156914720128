import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** Runs `markbook serve` on a free port until `stop`, which presses Ctrl-C and gives the exit code. */
export async function startServer(dataDir: string, args: string[] = [], env = {}) {
  const own = {
    DATABASE_URL: "",
    MARKBOOK_S3_URL: "",
    MARKBOOK_AI_URL: "",
    MARKBOOK_SMTP_URL: "",
    MARKBOOK_URL: "",
  };
  const child = spawn(process.execPath, ["bin/markbook.js", "serve", "--port", "0", ...args], {
    env: { ...process.env, ...own, MARKBOOK_DATA: dataDir, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const died = exited.then(([code]) => Promise.reject(new Error(`serve ended with ${code}`)));
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), died]);
  const link = /http:\S+/.exec(line)?.[0] ?? "";
  return {
    link,
    pid: child.pid ?? 0,
    url: link.replace(/link\/[^/]+$/, ""),
    async stop(): Promise<number> {
      child.kill("SIGINT");
      return (await exited)[0];
    },
  };
}
