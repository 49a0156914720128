/** A source with every form of cell, and solution blocks in awkward places. It is never run. */
export const FORMS = String.raw`#!/usr/bin/env python
# /// script
# dependencies = ["marimo", "mograder"]
# ///
"""Forms of cells."""

import marimo

__generated_with = "0.9.0"
app = marimo.App(
    width="full",
    app_title="Forms (all of them)",
)

with app.setup(hide_code=True):
    import asyncio
    from dataclasses import dataclass
    # Shared by every cell.


@app.cell(column=0, hide_code=True)
def imports():
    import marimo as mo
    from mograder.runtime import check
    return check, mo


@app.cell
def _(mo):
    mo.md(
        r"""
        # Écluses

        It's a "lock" (or two
        """
    )
    return


@app.cell
def _(mo):
    text = """first
second
    third"""
    mo.md(f"""{text!r:>10} {{""")  # At the margin.
    return (text,)


@app.class_definition
@dataclass
class Lock:
    depth: float

    def fill(self, rate):
        ### BEGIN SOLUTION
        minutes = self.depth / rate
        litres = minutes * rate
        ### END SOLUTION
        return minutes, litres

    def drain(self):
        ### BEGIN SOLUTION
        return -self.depth
        ### END SOLUTION


@app.function(hide_code=True)
async def wait(seconds):
    waited = 0
    for _ in range(seconds):
        ### BEGIN SOLUTION
        waited += 1
        ### END SOLUTION
    return waited


@app.cell
async def _(
    check,
    text,
):
    (near, far) = 0, 0
    ### BEGIN SOLUTION
    first = await asyncio.sleep(0, len(text))
    ### END SOLUTION

    # And then:
    ### BEGIN SOLUTION
    near = second = first + 1
    ### END SOLUTION
    check("Q1: Near", [(near > far, "Too near")])
    ### BEGIN HIDDEN TESTS
    check("Q1: Far", [(second == 23, "Too far")])
    ### END HIDDEN TESTS
    return far, first, near, second


@app.cell
def _():
    ### BEGIN SOLUTION
    upper = lower = 1
    ### END SOLUTION
    return (
        lower,
        upper,
    )


@app.cell
def _(check, upper):
    ### BEGIN HIDDEN TESTS
    check("Q2: Upper", [(upper == 1, "")])
    ### END HIDDEN TESTS
    return


@app.cell(disabled=True)
def _():
	if True:
		print("tabs")
	return


app._unparsable_cell(
    r"""
    print("unfinished\n"
    """,
    name="broken"
)


@app.cell
def _():
    return


@app.cell
def _(mo):
    _response = "*Old style.*"
    ### BEGIN SOLUTION
    _response = "Gravity."
    ### END SOLUTION
    mo.md(_response)
    return


@app.cell
def _(mo):
    response_text = 'Costs $1 or $&, \alpha'
    ### BEGIN SOLUTION
    response_text = "Gravity again."
    ### END SOLUTION
    mo.md(response_text)
    return (response_text,)


if __name__ == "__main__":
    app.run()
`;
