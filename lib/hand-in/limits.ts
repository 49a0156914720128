/** For one file, and for all the files of one hand-in. */
export const MAX_HAND_IN_MB = 100;
export const MAX_HAND_IN_FILES = 200;

/** What one student may send for one assignment in any 24 hours. */
export const MAX_PARKED_MB = 1000;
export const MAX_PARKED_FILES = 2000;
