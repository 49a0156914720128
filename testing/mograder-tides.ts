import { type Edit, edit } from "./mograder";

/** A source with each kind of cell that mograder and Markbook both grade. */
export const TIDES = String.raw`# /// script
# requires-python = ">=3.11"
# dependencies = ["marimo", "mograder"]
# ///

import marimo

__generated_with = "0.26.1"
app = marimo.App(width="medium")

with app.setup:
    import math


@app.cell(hide_code=True)
def _():
    import marimo as mo
    from mograder.runtime import Grader, hint

    # === MOGRADER: MARKS ===
    _marks = {"Q1": 10, "Q2": 6, "Q3": 4, "Discussion": 5}
    grader = Grader(_marks)
    check = grader.check
    return check, grader, hint, mo


@app.cell
def _():
    HEIGHTS = [1.0, 3.0, 5.0, 3.0]
    TOLERANCE = 1e-9
    return HEIGHTS, TOLERANCE


@app.cell(hide_code=True)
def _(hint, mo):
    mo.vstack([mo.md(r"""
    ## Question 1

    Find the mean level $\bar{h}$ and the range of the tide.
    """), hint("Add them up.", "Then divide.")])
    return


@app.cell
def _(HEIGHTS):
    mean_level = None
    tidal_range = None
    ### BEGIN SOLUTION
    mean_level = math.fsum(HEIGHTS) / len(HEIGHTS)
    tidal_range = max(HEIGHTS) - min(HEIGHTS)
    ### END SOLUTION
    return mean_level, tidal_range


@app.cell(hide_code=True)
def _(TOLERANCE, check, mean_level, mo, tidal_range):
    mo.stop(mean_level is None, check("Q1: Levels", []))
    check(
        "Q1: Levels",
        [
            (abs(mean_level - 3) < TOLERANCE, "The mean is off"),
            (tidal_range == 4, "The range is off", 2),
        ],
    )
    return


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    ## Question 2

    Convert feet to metres.
    """)
    return


@app.function
def to_metres(feet):
    ### BEGIN SOLUTION
    metres = feet * 0.3048
    ### END SOLUTION
    return metres


@app.cell(hide_code=True)
def _(check, mo):
    mo.stop(to_metres(0) is ..., check("Q2: Ten feet", []))
    check("Q2: Ten feet", [(math.isclose(to_metres(10), 3.048), "Ten feet is 3.048 m")])
    ### BEGIN HIDDEN TESTS
    check(
        "Q2: Other depths",
        [
            (math.isclose(to_metres(-5), -1.524), "Below the datum"),
            (math.isclose(to_metres(2500), 762), "In deep water"),
        ],
    )
    ### END HIDDEN TESTS
    return


@app.cell
def _(HEIGHTS):
    # List the changes between readings.
    ### BEGIN SOLUTION
    rises = [after - before for before, after in zip(HEIGHTS, HEIGHTS[1:])]
    ### END SOLUTION
    return (rises,)


@app.cell(hide_code=True)
def _(check, mo, rises):
    mo.stop(rises is ..., check("Q3: Rises", []))
    check("Q3: Rises", [(a == b, f"Expected {b}") for a, b in zip(rises, [2, 2, -2])])
    return


@app.cell(hide_code=True)
def _(mo):
    mo.md(r"""
    ## Discussion

    Why are there two tides a day?
    """)
    return


@app.cell
def written_analysis(mo):
    response_text = "*Write here.*"
    ### BEGIN SOLUTION
    response_text = r"""
    The Moon raises a bulge on each side of the Earth.
    """
    ### END SOLUTION
    mo.md(response_text)
    return


@app.cell(hide_code=True)
def _(grader):
    grader.scores()
    return


if __name__ == "__main__":
    app.run()
`;

const STUB = "# YOUR CODE HERE\npass";

/** Edits that fill in the release of TIDES. */
export const answer = {
  levels: (mean: string, range: string): Edit =>
    edit.replace(
      `tidal_range = None\n${STUB}`,
      `tidal_range = None\n# YOUR CODE HERE\nmean_level = ${mean}\ntidal_range = ${range}`,
    ),
  metres: (value: string): Edit => edit.replace("    pass\n", `    metres = ${value}\n`),
  rises: (value: string): Edit => edit.replace(`rises = ...\n${STUB}`, `rises = ${value}`),
  discussion: (text: string): Edit => edit.replace("*Write here.*", text),
};

export const RIGHT = {
  levels: answer.levels("sum(HEIGHTS) / 4", "5.0 - 1.0"),
  metres: answer.metres("feet * 12 * 0.0254"),
  rises: answer.rises("[HEIGHTS[_i + 1] - HEIGHTS[_i] for _i in range(3)]"),
  discussion: answer.discussion("There are two bulges."),
};

export const ALL_RIGHT: Edit[] = Object.values(RIGHT);
