import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { Script } from "@/lib/grading/get-scripts";
import { plural } from "@/lib/text/words";
import { scriptsQuery } from "../data/queries";
import type { Place } from "./place";
import { around, isInScope, isReview } from "./scripts";
import { useClaims } from "./use-claims";

export type Moves = ReturnType<typeof useMoves>;

function whyNoNext(place: Place, heldByOthers = 0): string {
  if (isReview(place)) return "There are no others to look at.";
  return heldByOthers > 0
    ? `Nothing else is free: ${plural(heldByOthers, "answer")} ${heldByOthers === 1 ? "is" : "are"} with colleagues.`
    : "Nothing else is left to mark here.";
}

/** The ways from one submission to another. */
export function useMoves(
  assignmentId: string,
  scripts: Script[],
  place: Place,
  move: (change: Place) => void,
) {
  const { submission: shownId, question, only } = place;
  const client = useQueryClient();
  const claims = useClaims(assignmentId, place, shownId);
  const near = around(scripts, shownId, place);
  // After a jump, "previous" is the one that the marker has just marked.
  const [trail, setTrail] = useState<string[]>([]);
  const [seeking, setSeeking] = useState(false);
  const here = `${shownId} ${question} ${only}`;
  const [deadEnd, setDeadEnd] = useState<{ at: string; reason: string }>();
  const latest = useRef(here);
  useEffect(() => {
    latest.current = here;
  }, [here]);

  function show(submission: string | undefined, change: Place = {}): void {
    if (!submission) return;
    if (shownId && submission !== shownId) setTrail([...trail.slice(-99), shownId]);
    move({ submission, ...(isReview(place) && { at: undefined }), ...change });
  }

  function previous(): void {
    const submission = trail.at(-1) ?? near.previous;
    setTrail(trail.slice(0, -1));
    if (submission) move({ submission });
  }

  /** To a mark that was made earlier, as if by going back. */
  function returnTo(submission: string, change: Place): void {
    show(submission, change);
    if (trail.includes(submission)) setTrail(trail.slice(0, trail.lastIndexOf(submission)));
  }

  async function findUnmarked() {
    if (isReview(place)) return { id: near.waiting };
    setSeeking(true);
    const answer = await claims.ask();
    setSeeking(false);
    // Without the server, a colleague may get the same one, and then a clash says so.
    return answer ? { id: answer.next[0], held: answer.heldByOthers } : { id: near.waiting };
  }

  async function nextUnmarked(): Promise<void> {
    const [reserved] = claims.reserved;
    const { id, held } = reserved ? { id: reserved, held: 0 } : await findUnmarked();
    // The marker has gone elsewhere meanwhile, and their next key must mark what they chose.
    if (latest.current !== here) return;
    const first = scripts.find((script) => isInScope(script, place)) ?? scripts[0];
    if (id || !shownId) show(id ?? first?.id, { at: undefined });
    else setDeadEnd({ at: here, reason: whyNoNext(place, held) });
    // The counts on the page must not say that work is left which colleagues have since done.
    if (!id) await client.invalidateQueries({ queryKey: scriptsQuery(assignmentId).queryKey });
  }

  const open = useEffectEvent(nextUnmarked);
  const isOpening = shownId === undefined && here;
  useEffect(() => void (isOpening && open()), [isOpening]);

  return {
    show,
    returnTo,
    previous: trail.length > 0 || near.previous ? previous : undefined,
    next: near.next[0] ? () => show(near.next[0]) : undefined,
    nextUnmarked,
    /** Starts again with other questions or another part of the pile. */
    rescope(change: Place): void {
      setTrail([]);
      move({ ...change, submission: undefined, at: undefined, whole: undefined });
    },
    seeking,
    deadEnd: deadEnd?.at === here ? deadEnd.reason : undefined,
    /** Worth loading before they are asked for. */
    nearby: [trail.at(-1) ?? near.previous ?? [], near.next, claims.reserved].flat(),
    alsoHere: claims.alsoHere,
    renewClaims: claims.renew,
  };
}
