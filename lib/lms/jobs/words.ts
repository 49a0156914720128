import type { LmsJobKind, LmsRequest } from "./requests";

export const JOB_NAMES: Record<LmsJobKind, string> = {
  sync: "Sync",
  create: "Create assignment",
  fetch: "Fetch submissions",
  post: "Post grades",
};

/** It changes nothing, here or there. */
export const isRehearsal = (request: LmsRequest): boolean =>
  (request.kind === "sync" && request.preview === true) ||
  (request.kind === "post" && request.dryRun);
