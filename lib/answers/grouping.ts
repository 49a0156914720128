import type { Answer } from "./answer";

export type GroupKind = "blank" | "identical" | "failing";

export type Group<Member> = {
  /** The same for as long as what its members share is. */
  key: string;
  kind: GroupKind;
  /** How its members fail, if they do. */
  failure: string | null;
  members: Member[];
};

/** In order of precedence. Each key holds the outcome, so no group spans two automatic results. */
const KEYS: [GroupKind, (answer: Answer) => string | false | null][] = [
  ["blank", ({ blank, outcome }) => blank && outcome],
  ["identical", ({ blank, shape, outcome }) => !blank && `${shape} ${outcome}`],
  ["failing", ({ blank, failure, outcome }) => !blank && failure && outcome],
];

/** One question's groups of two or more, largest first. Members keep their order. */
export function groupAnswers<Member extends { answer: Answer }>(all: Member[]): Group<Member>[] {
  const groups: Group<Member>[] = [];
  const left = new Set(all);
  for (const [kind, keyOf] of KEYS) {
    for (const [key, members] of Map.groupBy(left, ({ answer }) => keyOf(answer))) {
      if (!key || members.length < 2) continue;
      const failure = kind === "blank" ? null : (members[0]?.answer.failure?.label ?? null);
      groups.push({ key: `${kind} ${key}`, kind, failure, members });
      for (const member of members) left.delete(member);
    }
  }
  return groups.sort((a, b) => b.members.length - a.members.length);
}

export const KIND_NAMES: Record<GroupKind, string> = {
  blank: "Blank",
  identical: "Identical",
  failing: "Failing the same way",
};
