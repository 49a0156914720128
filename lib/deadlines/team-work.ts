type Attempt = { submissionId: string; submittedAt?: string; team: string | null };

export type TeamMember<A extends Attempt = Attempt> = {
  id: string;
  team: string | null;
  /** Not set aside, oldest first. */
  attempts: A[];
  counted?: A;
};

/** `lacks`: their team has work that is not theirs. `outside`: theirs is shared beyond their team. */
export type TeamFlag = "lacks" | "outside";

/** What counts for most of a team, unless it is as much another team's: giving that would leak it. */
function workOf<A extends Attempt>(
  team: string,
  members: TeamMember<A>[],
  holdersOf: (attempt: A) => TeamMember<A>[],
  exists: (team: string) => boolean,
) {
  const ranked = members.flatMap(({ counted: attempt }) => {
    if (!attempt) return [];
    const teams = holdersOf(attempt).flatMap((holder) => holder.team ?? []);
    const inside = teams.filter((each) => each === team).length;
    const isNamed = attempt.team === team;
    const isForeign = (attempt.team !== null && exists(attempt.team)) || inside <= teams.length / 2;
    return isNamed || !isForeign ? [{ attempt, isNamed, inside }] : [];
  });
  const [best] = ranked.toSorted(
    (a, b) =>
      Number(b.isNamed) - Number(a.isNamed) ||
      b.inside - a.inside ||
      (b.attempt.submittedAt ?? "").localeCompare(a.attempt.submittedAt ?? ""),
  );
  return best?.attempt;
}

/**
 * Attempts never move with membership, so a change of team after a hand-in leaves people to be
 * looked at. Gives each team's work, and those people by id.
 */
export function reviewTeams<A extends Attempt>(everyone: TeamMember<A>[], latestCounts: boolean) {
  const teams = Map.groupBy(everyone, ({ team }) => team);
  const holders = Map.groupBy(everyone, ({ counted }) => counted?.submissionId);
  const holdersOf = ({ submissionId }: A) => holders.get(submissionId) ?? [];
  const work = new Map<string | null, A>();
  for (const [team, members] of teams) {
    const found = team !== null && workOf(team, members, holdersOf, (name) => teams.has(name));
    if (found) work.set(team, found);
  }

  const flags = new Map<string, TeamFlag>();
  for (const { id, team, attempts, counted } of everyone) {
    const theirs = work.get(team)?.submissionId;
    if (theirs && counted?.submissionId === theirs) continue;
    // Where only the latest counts, one that they held earlier is of no use to them.
    const usable = latestCounts ? attempts.slice(-1) : attempts;
    if (theirs && !usable.some(({ submissionId }) => submissionId === theirs))
      flags.set(id, "lacks");
    else if (counted && holdersOf(counted).some((other) => other.team !== team))
      flags.set(id, "outside");
  }
  return { work, flags };
}
