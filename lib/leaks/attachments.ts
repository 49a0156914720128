import { showsAttachment } from "@/lib/dialects/nbgrader/release";
import type { Pair } from "@/lib/dialects/pairs";
import type { Cell, NamedBytes } from "@/lib/notebook/types";
import { baseName } from "@/lib/text/paths";
import { passagesOf } from "./passages";

const PICTURE = /\.(png|jpe?g|gif|svg|webp)$/i;
const SHOWS_PICTURE = /!\[|<img\b|\b[iI]mage\(/;

/** The attachments that nothing in their cell's text shows. */
export const unshownAttachments = ({ attachments = {}, source }: Cell): string[] =>
  Object.keys(attachments).filter((name) => !showsAttachment(source, name));

const names = (text: string, path: string): boolean =>
  [baseName(path), encodeURI(baseName(path))].some((name) => text.includes(name));

/**
 * Gives a function that says why a support file belongs to a removed passage, if it does. A data
 * file that only a solution reads is what students are meant to read too.
 */
export function staffFileFinder(pairs: Pair[]): (file: NamedBytes) => string | undefined {
  const visible = pairs.map(({ released }) => released?.source ?? "").join("\n");
  const removed = pairs.flatMap(({ cell, released, number, file }) =>
    passagesOf(cell, released).map(({ kind, lines }) => ({
      ...{ kind, lines, text: lines.join("\n") },
      name: `the ${kind} in cell ${number} of ${file}`,
    })),
  );
  const pictures = pairs.flatMap(({ cell, released, number, file }) =>
    Object.entries(cell.attachments ?? {})
      .filter(([name]) => showsAttachment(cell.source, name))
      .filter(([name]) => !showsAttachment(released?.source ?? "", name))
      .flatMap(([, bundle]) => Object.values(bundle))
      .map((value) => ({ bytes: Buffer.from(value, "base64"), at: `cell ${number} of ${file}` })),
  );
  return ({ path, bytes }) => {
    if (names(visible, path)) return undefined;
    const copied = pictures.find((picture) => bytes.length > 0 && picture.bytes.equals(bytes));
    if (copied) return `This file is a picture that only removed text shows, in ${copied.at}.`;
    const users = removed.filter(({ text }) => names(text, path));
    const shows = (line: string) => SHOWS_PICTURE.test(line) && names(line, path);
    const shower = PICTURE.test(path) && users.find(({ lines }) => lines.some(shows));
    if (shower) return `Only ${shower.name} shows this picture, but students get it.`;
    const [first] = users;
    return first && users.every(({ kind }) => kind !== "solution")
      ? `Only ${first.name} names this file, but students get it.`
      : undefined;
  };
}
