import { db } from "@/db/client";
import { loadVeil } from "@/lib/anonymity/load-veil";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPile } from "@/lib/grading/pile";
import { comparisonOf } from "./comparisons";
import { featuresOf, fingerprintOf, holds, MAX_FEATURES } from "./fingerprint";
import { loadOwnWork, loadSubmitted } from "./load-work";
import { passagesOf } from "./passages";
import { rarity } from "./rarity";

export type Pair = Awaited<ReturnType<typeof getPair>>;
export type Side = Pair["a"];

type Input = { assignmentId: string; a: string; b: string };

/** The cells that two submissions' authors wrote, and the passages that match. */
export async function getPair(actor: Actor, input: Input) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const pile = await loadPile(actor, current);
  const [first, second] = [input.a, input.b].map((id) => pile.find((entry) => entry.id === id));
  if (!first || !second) throw notFound("submission");
  const ids = pile.map(({ id }) => id);
  const { handout, fingerprints } = await comparisonOf(current.version, ids).result;
  const submitted = await loadSubmitted([first.id, second.id]);

  async function read({ id, name }: (typeof pile)[number]) {
    const veil = await loadVeil(actor, current, id);
    const work = await loadOwnWork(handout, submitted.get(id)?.files ?? [], veil);
    const cells = work?.cells ?? [];
    const shown = cells.map(({ source, language, notebook, id, number, isAdded }) => {
      const question = current.version.questions.find(
        (each) => each.notebook === notebook && each.cellIds.includes(id),
      );
      const isProse = language === null;
      return { source, isProse, notebook, number, isAdded, questionId: question?.id ?? null };
    });
    // Only what was ranked, which also bounds the work.
    const all = featuresOf(cells, handout.starter);
    const print = fingerprintOf(all);
    const features = all.map((inCell) => inCell.filter(({ hash }) => holds(print, hash)));
    const isClipped = Boolean(work?.isClipped) || print.hashes.length === MAX_FEATURES;
    return { side: { id, name, cells: shown, isClipped }, features };
  }

  const counts = new Map<number, number>();
  function commonness(hash: number) {
    const holders = counts.get(hash) ?? fingerprints.filter((print) => holds(print, hash)).length;
    counts.set(hash, holders);
    return { holders, worth: rarity(holders, fingerprints.length) };
  }

  const [a, b] = [await read(first), await read(second)];
  return { a: a.side, b: b.side, passages: passagesOf(a.features, b.features, commonness) };
}
