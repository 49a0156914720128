/**
 * Why a marker holds an answer: it is on their screen, they get it next, they get it after that,
 * or its mark is on its way to the server.
 */
export type Hold = "open" | "next" | "spare" | "saving";

export const RESERVATIONS: Hold[] = ["next", "spare"];

export type Claim = {
  userId: string;
  submissionId: string;
  hold: Hold;
  /** Its holder has not moved for a moment, so their desk will ask again before it needs a spare. */
  settled: boolean;
};

/**
 * The answers to reserve for one marker, from `waiting`, which is in the order that they should
 * get them. `claims` are everyone's that bear on the question.
 */
export function chooseNext(userId: string, waiting: string[], claims: Claim[]) {
  const others = claims.filter((claim) => claim.userId !== userId);
  const held = Map.groupBy(others, ({ submissionId }) => submissionId);
  const free = waiting.filter((id) => !held.has(id));
  const kept = RESERVATIONS.flatMap((hold) =>
    claims.filter((claim) => claim.userId === userId && claim.hold === hold),
  )
    .map(({ submissionId }) => submissionId)
    .filter((id) => free.includes(id));
  // Near the end, a spare would be the one that a colleague is about to need.
  const colleagues = new Set(others.flatMap((it) => (it.hold === "saving" ? [] : it.userId))).size;
  const next = [...new Set([...kept, ...free])].slice(0, free.length - 2 >= colleagues ? 2 : 1);
  const isIdleSpare = ({ hold, settled }: Claim) => hold === "spare" && settled;
  const taken = next.length === 0 && waiting.find((id) => held.get(id)?.every(isIdleSpare));
  if (taken) next.push(taken);
  return { next, heldByOthers: waiting.length - free.length - (taken ? 1 : 0) };
}
