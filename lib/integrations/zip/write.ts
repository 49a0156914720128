import { Readable } from "node:stream";
import yazl from "yazl";
import type { NamedBytes } from "@/lib/notebook/types";
import { safePath } from "./paths";

type Files = AsyncIterable<NamedBytes> | Iterable<NamedBytes>;

/** DOS timestamps hold local time, so a local date gives the same bytes in every zone. */
const entryOptions = () => ({
  mtime: new Date(2000, 0, 1, 12),
  forceDosTimestamp: true,
  mode: 0o100644,
});

/** Resolves when yazl starts on this file, which it does once the one before has been written. */
function add(zip: yazl.ZipFile, { path, bytes }: NamedBytes): Promise<void> {
  return new Promise((resolve) => {
    zip.addReadStreamLazy(safePath(path), entryOptions(), (provide) => {
      provide(null, Readable.from([bytes], { objectMode: false }));
      resolve();
    });
  });
}

async function fill(zip: yazl.ZipFile, output: Readable, files: Files): Promise<void> {
  let stopWaiting = () => {};
  output.once("close", () => stopWaiting());
  for await (const file of files) {
    if (output.destroyed) return;
    await new Promise<void>((resolve, reject) => {
      stopWaiting = resolve;
      add(zip, file).then(resolve, reject);
    });
    if (output.destroyed) return;
  }
  zip.end();
}

/** Takes files only as fast as the result is read. The same files give the same bytes. */
export function writeZip(files: Files): Readable {
  const zip = new yazl.ZipFile();
  // yazl's types promise less than the PassThrough that it really makes.
  const output = zip.outputStream as Readable;
  zip.on("error", (error) => output.destroy(error));
  fill(zip, output, files).catch((error) => output.destroy(error));
  return output;
}
