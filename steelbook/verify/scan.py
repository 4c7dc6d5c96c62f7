"""A scan as the readers hand it to the verifier: numbered lines of text, with boxes if known."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from PIL.Image import Image

Box = tuple[float, float, float, float]  # left, top, right, bottom, in the page image's pixels
_Length = TypeVar("_Length", int, float)


def enclosing(
    *boxes: tuple[_Length, _Length, _Length, _Length],
) -> tuple[_Length, _Length, _Length, _Length]:
    """The smallest box that holds them all."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


class Word(NamedTuple):
    """Where the characters `text[start:end]` of a line stand. Pages count from 1."""

    start: int
    end: int
    page: int
    box: Box


class ScanLine(NamedTuple):
    """One line, free of markup.

    `number` counts from 1 and is the source's own where the source has lines; several lines may
    share one. Tabs part the cells where the source had cells, so two tabs enclose an empty one.
    A fraction reads "3 1/2"; a barred characteristic is its digit followed by U+0305.
    """

    number: int
    text: str
    words: tuple[Word, ...] = ()


@dataclass(slots=True)
class Scan:
    """`page_image(page)` gives the picture that the boxes refer to, where there is one."""

    name: str
    lines: list[ScanLine]
    page_image: "Callable[[int], Image | None] | None" = field(default=None, repr=False)

    @classmethod
    def of_text(cls, name: str, text: str) -> "Scan":
        """Plain text, with lines numbered as an editor numbers them."""
        lines = text.replace("\r\n", "\n").split("\n")
        return cls(name, [ScanLine(number, line) for number, line in enumerate(lines, 1)])
