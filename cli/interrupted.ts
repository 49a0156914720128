/** Apart from `session.ts`, so that a command with no database does not load one. */
export class Interrupted extends Error {}
