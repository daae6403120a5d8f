"""Draws size against lookup time."""

from pathlib import Path

from matplotlib import pyplot, ticker  # type: ignore[import]

# By contender: its bytes, and its nanoseconds a hit.
Points = dict[str, tuple[int, float]]
# In points, for the labels that would otherwise meet a neighbour's or the edge.
LABEL_OFFSETS = {"CFSA2": (-5, 3), "fst": (6, -5), "hash_set": (-5, 3), "minlex compact": (5, -9)}


def draw_chart(lists: dict[str, Points], path: Path) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "minlex", "font.size": 9})
    rows = (len(lists) + 1) // 2
    figure, panels = pyplot.subplots(rows, 2, figsize=(9, 3 * rows), squeeze=False,
                                     layout="constrained")
    for panel in panels.flat[len(lists):]:
        panel.remove()
    for panel, (title, points) in zip(panels.flat, lists.items()):
        for name, (size, nanoseconds) in points.items():
            colour = "#c2410c" if name.startswith("minlex") else "#475569"
            panel.scatter(size / 1e6, nanoseconds, color=colour, zorder=2)
            offset = LABEL_OFFSETS.get(name, (5, 3))
            panel.annotate(name, (size / 1e6, nanoseconds), offset, textcoords="offset points",
                           color=colour, ha="right" if offset[0] < 0 else "left")
        panel.set(title=title, xscale="log", yscale="log", xlabel="MB", ylabel="ns a lookup")
        panel.margins(0.2)
        panel.grid(color="#e2e8f0")
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_locator(ticker.LogLocator(subs=(1, 3)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_locator(ticker.NullLocator())
    figure.savefig(path, metadata={"Date": None, "Creator": None})
