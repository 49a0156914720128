import { UserError } from "@/lib/errors";

/**
 * `token`: it has expired or was revoked, so nothing will work until there is a new one.
 * `refused`: this one request will never work. `unavailable`: the same request may work later.
 */
export type LmsFault = "token" | "refused" | "unavailable";

/** Its message is shown and stored, and so never holds a token or an address with one. */
export class LmsError extends UserError {
  readonly fault: LmsFault;

  constructor(fault: LmsFault, message: string) {
    super(message);
    this.fault = fault;
  }
}
