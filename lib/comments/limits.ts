export const MAX_SAVED_COMMENTS = 500;
export const MAX_SAVED_LENGTH = 5000;
/** Of the comments already written on a question, this many are offered. */
export const MAX_SUGGESTIONS = 300;
