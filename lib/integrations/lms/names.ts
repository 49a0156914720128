import type { LmsKind } from "./types";

/** Apart from the providers, so that a browser can have them. */
export const LMS_NAMES: Record<LmsKind, string> = { moodle: "Moodle", canvas: "Canvas" };

export const LMS_KINDS = Object.keys(LMS_NAMES) as LmsKind[];
