"""Riveted brackets, seams and hoppers."""

import math
from collections.abc import Mapping
from typing import Any

from ..cells import Figure
from ..formulas.core import Number, exact
from .drawing import Drawing

_MOST_ROWS = 20


def rivet_group(group: Mapping[str, Any]) -> Figure:
    """A record from `rivet_groups.pattern`, on a bracket that carries the load."""
    drawing = Drawing(width=135, height=95)
    x, y = float(group["x"]), float(group["y"])
    levels = sorted({float(level) for _, level in group["rivets"]})
    pitch = levels[1] - levels[0] if len(levels) > 1 else max(x, 1)
    side, top, arm = x + pitch / 2, y + pitch / 2, x + 3 * pitch
    tip = arm + pitch / 2
    drawing.polygon([(-side, -top), (side, -top), (tip, y - pitch / 2), (tip, top), (-side, top)])
    for rivet in group["rivets"]:
        drawing.dot(rivet, 1.8)
    drawing.centre_line((0, -top), (0, top), overrun=2)
    drawing.load((arm, top), "$P$", length=16)
    drawing.dimension((0, top), (arm, top), "$e$", 8)
    if len(levels) > 1:
        drawing.dimension((-side, levels[-2]), (-side, y), "$p$", 9)
    if x:
        drawing.dimension((-x, -top), (x, -top), "$w$", -9)
    return drawing.figure()


def lap_joint(rows: Number, pitch: Number, hole: Number) -> Figure:
    """A length of seam, seen from outside, with its rows staggered."""
    if not 1 <= rows <= _MOST_ROWS:
        raise exact.DomainError(f"a seam is drawn with 1 to {_MOST_ROWS} rows of rivets")
    drawing = Drawing(width=150, height=85)
    step, radius, count = float(pitch), float(hole) / 2, int(rows)
    gauge, edge, length = 0.6 * step, 3 * radius, 4.5 * step
    low, high = -edge, (count - 1) * gauge + edge
    drawing.rectangle((0, low), (length, high + step / 2))
    drawing.line((0, low), (0, low - step / 2), (length, low - step / 2), (length, low))
    drawing.line((0, high), (length, high), pen="dashed")
    for row in range(count):
        for index in range(4):
            drawing.circle(((index + 0.5 + row % 2 / 2) * step, row * gauge), radius, "grey")
    drawing.dimension((1.5 * step, 0), (2.5 * step, 0), "$p$", -30)
    return drawing.figure("A lap joint")


def hopper(x: Number, y: Number, flare: Number) -> Figure:
    """A hopper's two elevations, and a section square to the line where its sides meet."""
    drawing = Drawing(height=70)
    left = 0.0
    for slope, letter in ((float(x), "$x$"), (float(y), "$y$")):
        run = 1 / math.tan(slope)
        heel = left + run + 0.5
        drawing.polygon([(left, 1), (left + run, 0), (heel, 0), (heel + run, 1)], "grey")
        drawing.line((heel, 0), (heel + 0.8, 0), pen="thin")
        drawing.angle((heel, 0), 0, slope, letter, radius=10)
        left = heel + max(run, 0.8) + 0.3
    corner, angle = left + 0.9, float(flare)
    arm = (corner + math.cos(angle), math.sin(angle))
    drawing.line((corner + 1, 0), (corner, 0), arm, pen="heavy")
    drawing.angle((corner, 0), 0, angle, "$F$", radius=8)
    return drawing.figure("A hopper from the front and the side, and a section across its corner")
