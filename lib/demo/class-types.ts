import type { NamedBytes } from "@/lib/notebook/types";

export type DemoAssignment = "cooling" | "pendulum";

export type DemoWork = {
  files: NamedBytes[];
  /** Negative when late. */
  hoursBeforeDue: number;
  /** What a marker would give each manual question, by its name in the source. */
  marks: { question: string; points: number; comment: string; itemIds?: string[] }[];
  comment: string;
};

export type DemoStudent = {
  username: string;
  name: string;
  email: string;
  section: string;
  work: Partial<Record<DemoAssignment, DemoWork>>;
};
