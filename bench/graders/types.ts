import type { Marks } from "../classes/types";

export type Graded = { seconds: number; marks: Marks };

/** A virtual environment, a home folder that lasts from run to run, and a new empty folder. */
export type Place = { environment: string; home: string; folder: string };
