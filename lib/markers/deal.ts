import {
  type Allocation,
  give,
  type Marker,
  markerOf,
  type Paper,
  unallocatedIn,
} from "./allocation";
import { shareOut } from "./shares";

/** What goes to one marker as a whole. `part` is its section or its question. */
type Lot = { paper: Paper; questions: string[]; part: string | null };

function lotsOf(allocation: Allocation, papers: Paper[], questionIds: string[]): Lot[] {
  // Ids are random, so this order says nothing of who is who.
  const waiting = papers
    .map((paper) => ({ paper, open: unallocatedIn(allocation, paper) }))
    .filter(({ open }) => open.length > 0)
    .sort((a, b) => (a.paper.id < b.paper.id ? -1 : 1));
  if (allocation.by === "question") {
    return questionIds.flatMap((part) =>
      waiting
        .filter(({ open }) => open.includes(part))
        .map(({ paper }) => ({ paper, questions: [part], part })),
    );
  }
  return waiting.map(({ paper, open }) => ({
    paper,
    questions: questionIds.filter((id) => open.includes(id) || !markerOf(allocation, paper, id)),
    part: (allocation.by === "section" && paper.authors.find((a) => a.section)?.section) || null,
  }));
}

function recordPart({ parts }: Allocation, name: string, { id }: Marker): void {
  const part = parts.find((each) => each.name === name);
  if (!part) parts.push({ name, markerIds: [id], pinned: false });
  else if (!part.markerIds.includes(id)) part.markerIds.push(id);
}

/** In unbroken runs, so that by question each marker has as few questions as can be. */
function handOut(allocation: Allocation, lots: Lot[], takers: Marker[]): void {
  const counts = shareOut(lots.length, takers);
  let start = 0;
  for (const [index, marker] of takers.entries()) {
    const theirs = lots.slice(start, start + (counts[index] ?? 0));
    start += theirs.length;
    marker.dealt += theirs.length;
    for (const { paper, questions, part } of theirs) {
      for (const questionId of questions) give(allocation, paper, questionId, marker);
      if (part !== null) recordPart(allocation, part, marker);
    }
  }
}

/** Finds a marker for all that waits without one. It changes `allocation`. */
export function deal(allocation: Allocation, papers: Paper[], questionIds: string[]): void {
  const takers = allocation.markers.filter(({ weight }) => weight > 0);
  if (takers.length === 0) return;
  const byPart = Map.groupBy(lotsOf(allocation, papers, questionIds), ({ part }) => part);
  const sections: Lot[][] = [];
  const loose: Lot[][] = [];
  for (const [name, lots] of byPart) {
    const part = allocation.parts.find((each) => each.name === name);
    const holders = takers.filter(({ id }) => part?.markerIds.includes(id));
    if (holders.length > 0) handOut(allocation, lots, holders);
    else if (allocation.by === "section" && name !== null) sections.push(lots);
    else loose.push(lots);
  }
  // A section stays whole. The largest go first, which leaves the small ones to even things out.
  for (const lots of sections.sort((a, b) => b.length - a.length)) {
    const loadOf = ({ dealt, weight }: Marker) => (dealt + lots.length) / weight;
    handOut(allocation, lots, takers.toSorted((a, b) => loadOf(a) - loadOf(b)).slice(0, 1));
  }
  handOut(allocation, loose.flat(), takers);
}

/** The same for work that came later. A student's own marker gets a question that is new. */
export function dealLate(allocation: Allocation, papers: Paper[], questionIds: string[]): void {
  for (const paper of allocation.by === "question" ? [] : papers) {
    const own = allocation.questions
      .map((questionId) => markerOf(allocation, paper, questionId))
      .find((marker) => marker?.weight);
    if (!own) continue;
    for (const id of unallocatedIn(allocation, paper)) give(allocation, paper, id, own);
  }
  deal(allocation, papers, questionIds);
}
