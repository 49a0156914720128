export type NoticeKind =
  "open" | "receipt" | "reminder" | "extension" | "feedback" | "corrected" | "marking" | "failure";

/** A message that is true now. It holds no mark. */
export type Notice = {
  enrolmentId: string;
  kind: NoticeKind;
  key: string;
  /** When its cause came about, or will, in milliseconds. */
  at: number;
  /** Written only if it is sent. */
  write(): { subject: string; body: string };
};
