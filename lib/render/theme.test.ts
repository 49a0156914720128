import { expect, test } from "vitest";
import { readAsset } from "./assets";

const css = `${await readAsset("lib/render/theme.css")}${await readAsset("lib/render/colours.css")}`;

function luminance(token: string, mode: string): number {
  const pair = new RegExp(`--${token}: light-dark\\(#(?<light>\\w{6}), #(?<dark>\\w{6})\\)`);
  const [red = Number.NaN, green = 0, blue = 0] = [
    ...Buffer.from(pair.exec(css)?.groups?.[mode] ?? "", "hex"),
  ]
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const PLAIN = ["canvas", "surface", "sunken"];
const TONES = ["accent", "good", "warn", "bad"];
const HUES = ["red", "green", "yellow", "blue", "magenta", "cyan"].map((hue) => `nb-${hue}`);

test.each(["light", "dark"])("every colour has enough contrast in the %s theme", (mode) => {
  const tooFaint = (inks: string[], grounds: string[], least: number) =>
    inks.flatMap((ink) =>
      grounds.flatMap((ground) => {
        const pair = [luminance(ink, mode) + 0.05, luminance(ground, mode) + 0.05];
        return Math.max(...pair) / Math.min(...pair) >= least ? [] : [`${ink} on ${ground}`];
      }),
    );
  const grounds = [...PLAIN, ...TONES.map((tone) => `${tone}-soft`)];
  expect(tooFaint(["ink", "muted", ...TONES, ...HUES], grounds, 4.5)).toEqual([]);
  expect(tooFaint(["on-accent"], TONES, 4.5)).toEqual([]);
  expect(tooFaint(["line-strong"], PLAIN, 3)).toEqual([]);
});
