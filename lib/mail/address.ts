/** One plain address. Anything that a header could read as a second one, or as a name, is not. */
export const isMailAddress = (text: string): boolean =>
  text.length <= 254 && /^[^\s\p{Cc}@<>()[\]\\,;:"]+@[^\s\p{Cc}@<>()[\]\\,;:"]+$/u.test(text);

export type Mailbox = { name: string; address: string };

/** Reads `a@b` or `Name <a@b>`. */
export function readMailbox(text: string): Mailbox | undefined {
  const at = text.endsWith(">") ? text.lastIndexOf("<") : -1;
  const address = at < 0 ? text : text.slice(at + 1, -1);
  const name = text.slice(0, Math.max(at, 0)).trim().replace(/^"|"$/g, "");
  return isMailAddress(address) ? { name, address } : undefined;
}
