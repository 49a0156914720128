import { writeIpynb } from "@/lib/notebook/ipynb";
import { answered } from "./course-files";
import {
  answerCell,
  lines,
  manualCell,
  notebookOf,
  prose,
  solution,
  testCell,
  write,
} from "./nbgrader";

const SOURCE = notebookOf([
  prose("title", "# Tides\nFind the range of the readings.\nThen say why it changes."),
  answerCell("spread", lines("def spread(xs):", solution("return max(xs) - min(xs)", "    "))),
  testCell("range", 2, "assert spread([3, 9, 4]) == 6"),
  manualCell(prose("why", "The Sun and the Moon line up."), 10),
]);

export const ALIKE_SOURCE = writeIpynb(SOURCE);

export const work = (body: string, why: string): string =>
  answered(SOURCE, write("spread", `def spread(xs):\n    ${body}`), write("why", why));

const LOOP = lines(
  "low = high = xs[0]",
  "    for x in xs[1:]:",
  "        if x < low:",
  "            low = x",
  "        elif x > high:",
  "            high = x",
  "    return high - low",
);

const ESSAY =
  "Twice a month the Sun and the Moon pull along one line, so their bulges add up and the harbour wall nearly disappears.";

/** Notebooks by username. Bo has copied from Ada, and Cy and Di fail in the same way. */
export const ALIKE = {
  ada: work(LOOP, `${ESSAY} By Ada Varga.`),
  bo: work(`${LOOP.replaceAll("low", "a").replaceAll("high", "b")}  # mine`, `I think: ${ESSAY}`),
  cy: work("return xs[7]", "Springs follow a new or full moon."),
  di: work("return max(xs) - xs[len(xs)]", "It depends on alignment."),
  eve: work("return sum(xs)", "Wind, mostly."),
};

/** The class as an nbgrader folder, with one assignment named `hw`. */
export const ALIKE_FOLDER: Record<string, string> = {
  "source/hw/hw.ipynb": ALIKE_SOURCE,
  ...Object.fromEntries(
    Object.entries(ALIKE).map(([name, file]) => [`submitted/${name}/hw/hw.ipynb`, file]),
  ),
};
