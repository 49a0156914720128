import { canvas } from "../canvas/provider";
import { moodle } from "../moodle/live/provider";
import type { LmsKind, LmsProvider } from "./types";

const PROVIDERS: Record<LmsKind, LmsProvider> = { moodle, canvas };

export const providerOf = (kind: LmsKind): LmsProvider => PROVIDERS[kind];
