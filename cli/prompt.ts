import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { UserError } from "@/lib/errors";
import { Interrupted } from "./interrupted";

/** Asks on stderr, and reads lines from a terminal or a pipe. */
export function openPrompt() {
  let isHiding = false;
  let isInterrupted = false;
  const output = new Writable({
    write(chunk, _, done) {
      if (!isHiding) process.stderr.write(chunk);
      done();
    },
  });
  const terminal = Boolean(process.stdin.isTTY);
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  reader.on("SIGINT", () => {
    isInterrupted = true;
    reader.close();
  });

  async function ask(label: string, { secret = false } = {}): Promise<string> {
    // A terminal redraws its prompt with each edit. A pipe may have ended, which closes the reader.
    reader.setPrompt(`${label}: `);
    process.stderr.write(`${label}: `);
    isHiding = secret;
    const { value = "" } = await lines.next();
    isHiding = false;
    if (secret || !terminal) process.stderr.write("\n");
    if (isInterrupted) throw new Interrupted();
    if (value.trim() === "") throw new UserError(`No ${label.toLowerCase()} was given.`);
    return value;
  }

  return { ask, [Symbol.dispose]: () => reader.close() };
}
