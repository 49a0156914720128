import { chromium } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "@/testing/chromium";
import { measureClass } from "./measure-class";
import { formatReport, linesOf } from "./report";

type LargeCourseOptions = {
  /** A smoke test: a tenth of the students and of the zip, and few samples. */
  quick?: boolean;
};

/** Prints each figure beside its target. A wrong mark throws; a missed target does not. */
export async function benchLargeCourse({ quick = false }: LargeCourseOptions = {}) {
  const [size, rounds, zipMegabytes] = quick ? [200, 3, 100] : [2000, 20, 1024];
  await using browser = await chromium.launch({
    executablePath: findChromium(),
    args: CHROMIUM_ARGS,
  });
  // The small class is there for its medians, which need fewer samples.
  const baseline = { size: size / 10, rounds: Math.ceil(rounds / 2), zipMegabytes: 0 };
  const small = await measureClass(browser, baseline);
  const large = await measureClass(browser, { size, rounds, zipMegabytes });
  const lines = linesOf(small, large);
  console.log(formatReport(small, large, lines));
  return { met: lines.every(({ met }) => met), lines };
}
