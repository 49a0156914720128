import { hasErrorCode, UserError } from "@/lib/errors";

const UNIQUE_VIOLATION = "23505";

/** Turns the database's refusal of a second row with this name into ours. */
export const refuseTakenName =
  (what: string, name: string) =>
  (error: unknown): never => {
    if (!(error instanceof Error && hasErrorCode(error.cause, UNIQUE_VIOLATION))) throw error;
    throw new UserError(`There is already a ${what} named ${name}.`, "conflict", { cause: error });
  };
