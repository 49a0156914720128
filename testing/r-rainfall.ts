import type { Notebook } from "@/lib/notebook/types";
import {
  answerCell,
  type Change,
  code,
  hidden,
  lines,
  lockedCell,
  manualCell,
  prose,
  solution,
  testCell,
  write,
} from "./nbgrader";

export const RAIN_CSV = "month,mm\nJan,80\nFeb,55\nMar,NA\nApr,40\nMay,25\n";

/** An assignment in R, with a data file, a figure, hidden tests, partial credit and prose. */
export const RAINFALL: Notebook = {
  format: "ipynb",
  metadata: { kernelspec: { display_name: "R", language: "R", name: "ir" } },
  cells: [
    prose("title", "# Rainfall at Glen Orrin\nOne month's reading was lost."),
    lockedCell(code("load", 'rain <- read.csv("data/rain.csv")\nrain')),
    prose("average-prompt", "Write `average`, which ignores missing readings."),
    answerCell(
      "average",
      lines("average <- function(mm) {", solution("mean(mm, na.rm = TRUE)", "  "), "}"),
    ),
    testCell("average-test", 1, "stopifnot(isTRUE(all.equal(average(c(1, 3)), 2)))"),
    testCell(
      "missing-test",
      2,
      lines(
        "stopifnot(is.function(average))",
        hidden('if (!identical(average(c(17, NA, 19)), 18)) stop("wrong")'),
      ),
    ),
    prose("factorial-prompt", "In how many orders could the months come? Write `factorial`."),
    answerCell(
      "factorial",
      lines("factorial <- function(n) {", solution("prod(seq_len(n))", "  "), "}"),
    ),
    testCell("factorial-test", 1, "stopifnot(factorial(5) == 120, factorial(0) == 1)"),
    prose("extremes-prompt", "Name the `wettest` and `driest` months, and draw the readings."),
    answerCell(
      "extremes",
      solution('wettest <- "Jan"\ndriest <- "May"\nbarplot(rain$mm, names.arg = rain$month)'),
    ),
    testCell("extremes-test", 2, '(wettest == "Jan") + (driest == "May")'),
    prose("why-prompt", "Why not count the lost reading as 0?"),
    manualCell(prose("why", "It would pull the average down."), 3),
  ],
};

const RIGHT = {
  // Honest work that takes R's own names for its variables and helpers.
  average: lines(
    "mean <- function(x) sum(x) / length(x)",
    "average <- function(mm) {\n  c <- mm[!is.na(mm)]\n  mean(c)\n}",
  ),
  factorial: "factorial <- function(n) if (n < 2) 1 else n * factorial(n - 1)",
  extremes: lines(
    "df <- na.omit(rain)\nt <- df$mm\nstop <- nrow(df)",
    "wettest <- df$month[which.max(t)]\ndriest <- df$month[which.min(t)]",
    "options(repr.plot.width = 6, repr.plot.height = 3)",
    "barplot(t[1:stop], names.arg = df$month)\nt",
  ),
  why: "Nobody knows that March was dry.",
};

export const WRONG_RAINFALL = {
  average: "average <- function(mm) mean(mm)",
  factorial: "factorial <- function(n) prod(1:n)",
  extremes: RIGHT.extremes.replace("which.min(t)", "3"),
};

/** Right answers, but for these. */
export const rainfallAnswers = (others: Partial<typeof RIGHT> = {}): Change[] =>
  Object.entries({ ...RIGHT, ...others }).map(([id, source]) => write(id, source));
