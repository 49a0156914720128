"""Spares the warm engine a drawing that nobody sees.

After each cell pyplot draws every figure on its canvas, as it would for a window. The inline
backend then draws it again as a picture, and closes it.
"""

import sys
from typing import Any


def is_about_to_be_shown(pyplot: Any) -> bool:
    inline = sys.modules.get("matplotlib_inline.backend_inline")
    if not inline or "inline" not in pyplot.get_backend():
        return False
    return bool(inline.show._draw_called and inline.InlineBackend.instance().close_figures)


def settles_in_one_drawing(figure: Any) -> bool:
    """Layouts and fixed aspects shift with each drawing, and an animation starts at its first."""
    return (
        figure.get_layout_engine() is None
        and not figure.canvas.callbacks.callbacks.get("draw_event")
        and all(axes.get_aspect() == "auto" for axes in figure.axes)
    )


def skip_unseen_drawing() -> None:
    pyplot: Any = sys.modules.get("matplotlib.pyplot")
    draw_all = getattr(pyplot, "_draw_all_if_interactive", None)
    if not draw_all or not hasattr(pyplot.Figure, "get_layout_engine"):
        return
    managers = pyplot._pylab_helpers.Gcf.get_all_fig_managers

    def draw_if_it_matters() -> None:
        figures = [manager.canvas.figure for manager in managers()]
        if not (is_about_to_be_shown(pyplot) and all(map(settles_in_one_drawing, figures))):
            draw_all()

    pyplot._draw_all_if_interactive = draw_if_it_matters
