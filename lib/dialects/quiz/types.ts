import type { Problem } from "../types";

/** `unclear` is a box that holds something other than an x or a space. */
export type Choice = { text: string; ticked: boolean; unclear?: true };

export type Part = { title: string; text: string };

/** In a source the ticks are the key. In a hand-in they are the student's. */
export type QuizQuestion = {
  part: Part;
  /** Without its points. */
  title: string;
  text: string;
  points: number;
  /** Of its heading. */
  line: number;
  /** None for a written answer. */
  choices: Choice[];
  /** What follows `[t]` or the last choice: a student's answer, or a source's notes for markers. */
  written: string;
  /** In a hand-in: only one choice could be ticked. */
  single?: boolean;
};

export type Quiz = { title: string; text: string; questions: QuizQuestion[] };

export type Report = (severity: Problem["severity"], line: number, message: string) => void;

export const isWritten = ({ choices }: { choices: unknown[] }): boolean => choices.length === 0;

export const ticksOf = ({ choices }: QuizQuestion): string[] =>
  choices.filter(({ ticked }) => ticked).map(({ text }) => text);
