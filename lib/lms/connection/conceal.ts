import { messageOf, UserError } from "@/lib/errors";
import { LmsError } from "@/lib/integrations/lms/error";
import { storable } from "@/lib/text/words";

/** A site may quote what it was sent. */
export const conceal = (text: string, secret: string): string =>
  storable(text).replaceAll(secret, "[hidden]").replaceAll(encodeURIComponent(secret), "[hidden]");

/** An error of the same kind that is safe to show, store and log: it keeps no cause. */
export function concealedError(error: unknown, secret: string): Error {
  const message = conceal(messageOf(error), secret);
  if (error instanceof LmsError) return new LmsError(error.fault, message);
  if (error instanceof UserError) return new UserError(message, error.code);
  const root = error instanceof Error ? (error.cause ?? error) : error;
  return new Error(conceal((root instanceof Error && root.stack) || messageOf(root), secret));
}
