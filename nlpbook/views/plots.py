"""Matplotlib figures with labelled axes and a description for readers who cannot see them."""

import base64
import io
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# Okabe and Ito's colours, each paired with a line of its own so that colour is never alone.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#555555"]
LINES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 3))]
DPI = 130
LETTERS_PER_INCH, MARGIN_INCHES = 12, 0.5  # Matplotlib cuts off a label that is too long


@contextmanager
def plot(description: str, x: str, y: str, size: tuple[float, float] = (6.4, 3.2)) -> Iterator[Any]:
    """Give Matplotlib axes named `x` and `y` to draw on, and show them when the block ends."""
    from IPython.display import display
    from matplotlib.figure import Figure  # slow to import, and steppers do not need it

    figure = Figure(figsize=size, layout="constrained")
    axes = figure.subplots()
    axes.set_prop_cycle(color=COLOURS, linestyle=LINES)
    across, up = (max(1, int(LETTERS_PER_INCH * (inches - MARGIN_INCHES))) for inches in size)
    axes.set(xlabel=textwrap.fill(x, across), ylabel=textwrap.fill(y, up), axisbelow=True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#eeeeee")
    yield axes
    if (entries := len(axes.get_legend_handles_labels()[0])) and not axes.get_legend():
        figure.legend(
            frameon=False, loc="outside upper center", ncols=entries if entries < 5 else 3
        )
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=DPI, metadata={"Software": None})
    bundle = {"image/png": base64.b64encode(image.getvalue()).decode(), "text/plain": description}
    metadata = {"image/png": {"alt": description, "width": round(size[0] * 100)}}
    display(bundle, raw=True, metadata=metadata)
