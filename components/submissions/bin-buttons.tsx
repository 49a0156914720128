import clsx from "clsx";
import { type CSSProperties, type KeyboardEvent, useState } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { Bin } from "@/lib/marks/statistics";
import { plural } from "@/lib/text/words";

export function describeBin({ from, to, kind }: Bin): string {
  if (kind === "under") return "below 0";
  if (kind === "over") return `over ${formatPoints(from)}`;
  if (kind === "full") return `exactly ${formatPoints(from)}`;
  return `${formatPoints(from)} to ${kind === "last" ? "" : "under "}${formatPoints(to)}`;
}

/** The outer bins grow with the marks in them, and are still the same bins. */
export const isSameBin = (a: Bin, b: Bin | undefined): boolean =>
  a.kind === b?.kind && (a.kind === "under" || a.from === b?.from);

export type Picking = {
  bins: Bin[];
  /** What is counted, in the singular. */
  noun: string;
  picked: Bin | undefined;
  onPick: (bin?: Bin) => void;
};

type Props = Picking & { label: string; inset: CSSProperties };

/** A button over each bar of a chart. They are one stop for Tab, and the arrows go between them. */
export function BinButtons({ bins, noun, picked, onPick, label, inset }: Props) {
  const [focused, setFocused] = useState<Bin>();
  const usable = bins.filter((bin) => bin.count > 0 || isSameBin(bin, picked));
  const stop = usable.find((bin) => isSameBin(bin, focused)) ?? usable[0];

  function onKeyDown({ key, currentTarget, target, nativeEvent }: KeyboardEvent<HTMLElement>) {
    if (key === "Escape" && picked) return onPick();
    const buttons = [...currentTarget.querySelectorAll("button")];
    const at = buttons.indexOf(target as HTMLButtonElement);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: buttons.length - 1 }[key];
    if (to === undefined) return;
    nativeEvent.preventDefault();
    buttons[to]?.focus();
  }

  return (
    <div
      role="toolbar"
      aria-label={label}
      className="absolute flex"
      style={inset}
      onKeyDown={onKeyDown}
    >
      {bins.map((bin, at) => {
        const key = `${bin.kind} ${bin.kind === "under" || bin.from}`;
        if (!usable.includes(bin)) return <span key={key} className="flex-1" />;
        const isPicked = isSameBin(bin, picked);
        const words = `${describeBin(bin)}: ${plural(bin.count, noun)}`;
        return (
          <button
            key={key}
            type="button"
            aria-label={words}
            aria-pressed={isPicked}
            tabIndex={bin === stop ? 0 : -1}
            onFocus={() => setFocused(bin)}
            onClick={() => onPick(isPicked ? undefined : bin)}
            className={clsx(
              "group relative min-w-0 flex-1 rounded-t-sm hover:bg-accent/10",
              isPicked && "bg-accent/10 ring-1 ring-accent",
            )}
          >
            <span
              className={clsx(
                "card pointer-events-none absolute bottom-full z-10 mb-1 hidden px-2 py-1 text-xs whitespace-nowrap shadow-md group-hover:block group-focus-visible:block",
                at < bins.length / 2 ? "left-0" : "right-0",
              )}
            >
              {words}
            </span>
          </button>
        );
      })}
    </div>
  );
}
