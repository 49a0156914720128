/** Of a summary for staff, and of a note to students. */
export const MAX_NOTE_LENGTH = 2000;
