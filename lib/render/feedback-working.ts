import { escapeHtml } from "./escape";
import { renderLabel } from "./label";
import type { Feedback, Working } from "./types";

/** Drops the noise of binary fractions, and nothing that a marker could have typed. */
export const figure = (points: number) => String(Number(points.toPrecision(12)));

const signed = (points: number) =>
  points === 0 ? "0" : `${points < 0 ? "\u2212" : "+"}${figure(Math.abs(points))}`;

const STARTS = {
  zero: "",
  full: "Starting from full marks",
  auto: "Starting from the automatic mark",
};

const step = (points: string, html: string) =>
  `<li><span class="fb-step">${points}</span> <div>${html}</div></li>`;

const ours = (words: string) => `<span class="fb-rule">${words}</span>`;

function renderLimit({ by, at }: NonNullable<Working["limit"]>): string {
  const words = by > 0 ? "The mark goes no lower than" : "The mark is capped at";
  return step(signed(by), ours(`${words} ${figure(at)}`));
}

/** A column of figures that adds up to the mark. */
export function renderWorking({ start, items, adjustment, limit }: Working): string {
  const given = (extra: boolean, lead = "") =>
    items
      .filter((item) => item.extra === extra)
      .map(({ points, label }) => step(signed(points), lead + renderLabel(label)));
  const steps = [
    STARTS[start.from] && step(figure(start.points), ours(STARTS[start.from])),
    ...given(false),
    adjustment ? step(signed(adjustment), ours("Adjustment by the marker")) : "",
    limit ? renderLimit(limit) : "",
    ...given(true, '<span class="fb-extra">Extra credit</span> '),
  ].join("");
  return steps && `<ul class="fb-working">${steps}</ul>`;
}

/** The same for the total. While marking is unfinished, the steps have no figures. */
export function renderReckoning({ earned, steps }: NonNullable<Feedback["reckoning"]>): string {
  const lines = [
    earned === null ? "" : step(figure(earned), "Earned by the work"),
    ...steps.map(({ points, text }) =>
      step(earned === null ? "" : signed(points), escapeHtml(text)),
    ),
  ];
  return `<h2>How your total is made up</h2><ul class="fb-working">${lines.join("")}</ul>`;
}
