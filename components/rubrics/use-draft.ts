import { useState } from "react";
import { EMPTY_RUBRIC, type Rubric, type RubricItem } from "@/lib/marks/rubric";
import { idsOf, startFor } from "@/lib/rubrics/edits";
import type { RubricQuestion, Rules } from "@/lib/rubrics/limits";
import {
  addsPoints,
  type Draft,
  NO_DRAFT,
  rowsOf,
  type TypedItem,
  type TypedRules,
  typedItemOf,
  typedRulesOf,
} from "./draft";

export type Keep = "mine" | "theirs";

const withoutHtml = ({ id, label, points, extra, removed }: RubricItem): RubricItem => ({
  ...{ id, label, points, extra, removed },
});

/** The editor's unsaved changes, laid over the stored rubric. */
export function useDraft(stored: Rubric, question: RubricQuestion) {
  const [touched, setDraft] = useState(NO_DRAFT);
  const rows = rowsOf(stored, touched);
  const { start, floor, cap } = stored;
  const storedRules: Rules = { start, floor, cap };
  // Until somebody chooses, a new rubric's start follows its first item.
  const first = rows.find(({ points }) => points.trim() !== "");
  const firstStart = startFor(question, addsPoints(first?.points ?? ""));
  const isNew = stored === EMPTY_RUBRIC;
  const rules =
    touched.rules?.typed ?? typedRulesOf({ start: isNew ? firstStart : start, floor, cap });
  const draft =
    isNew && !touched.rules && first
      ? { ...touched, rules: { from: storedRules, typed: rules } }
      : touched;
  const change = (part: (draft: Draft) => Partial<Draft>) =>
    setDraft((draft) => ({ ...draft, ...part(draft) }));

  function storedItem(id: string) {
    const item = stored.items.find((each) => each.id === id);
    return item ? withoutHtml(item) : null;
  }

  const forget = (id: string) =>
    change(({ items }) => ({ items: items.filter(({ typed }) => typed.id !== id) }));

  const setItem = (typed: TypedItem) =>
    change(({ items }) => {
      const index = items.findIndex((each) => each.typed.id === typed.id);
      const known = items[index];
      return {
        items: known
          ? items.with(index, { ...known, typed })
          : [...items, { from: storedItem(typed.id), typed }],
      };
    });

  return {
    draft,
    rows,
    rules,
    setItem,
    setRules: (typed: TypedRules) =>
      change(({ rules }) => ({ rules: { from: rules?.from ?? storedRules, typed } })),
    /** An item that was never saved just goes. Another drops whatever was half typed in it. */
    remove(id: string) {
      const item = storedItem(id);
      forget(id);
      if (item) setItem({ ...typedItemOf(item), removed: true });
    },
    move(id: string, step: -1 | 1) {
      const live = idsOf({ items: rows.filter(({ removed }) => !removed) });
      const other = live[live.indexOf(id) + step];
      if (!other) return;
      const to = rows.map((row) => ({ [id]: other, [other]: id })[row.id] ?? row.id);
      change(({ order }) => ({ order: { from: order?.from ?? idsOf(stored), to } }));
    },
    settleItem(id: string, keep: Keep) {
      if (keep === "theirs") return forget(id);
      change(({ items }) => ({
        items: items.map((each) =>
          each.typed.id === id ? { ...each, from: storedItem(id) } : each,
        ),
      }));
    },
    settleRules: (keep: Keep) =>
      change(({ rules }) => ({
        rules: rules && keep === "mine" ? { ...rules, from: storedRules } : undefined,
      })),
    settleOrder: (keep: Keep) =>
      change(({ order }) => ({
        order: order && keep === "mine" ? { ...order, from: idsOf(stored) } : undefined,
      })),
    /** Drops what was saved, and keeps whatever has been typed since it was sent. */
    clear: (saved: Draft) =>
      setDraft(({ items, rules, order }) => ({
        items: items.filter((each) => !saved.items.includes(each)),
        rules: rules === saved.rules ? undefined : rules,
        order: order === saved.order ? undefined : order,
      })),
  };
}

export type DraftEditor = ReturnType<typeof useDraft>;
