"""PDF: a page's text layer where it has one, and OCR where it is only a picture."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as pdfium_c
from PIL import Image

from steelbook.errors import InputError
from steelbook.verify.read.layout import TextBox, lines_of_pages
from steelbook.verify.scan import Box, Scan, enclosing

_DOTS_PER_POINT = 300 / 72
_LONGEST_SIDE = 3600  # pixels
_FEWEST_WORDS = 12  # fewer on a picture are a library's stamp, not a text layer
_PAGES_TO_A_MESSAGE = 100
_WORD = re.compile(r"\S+(?:(?<=\d)[\u2009\u202f]\d{3}(?!\d)\S*)*")
_SLASH = re.compile("[/⁄∕]")


def read_pdf(path: Path, engine_name: str | None, progress: Callable[[str], None]) -> Scan:
    """Naming an engine has every page read by it, whatever text layer there is."""
    turns: list[float] = []

    def pages(document: pdfium.PdfDocument) -> Iterator[list[TextBox]]:
        for index in range(len(document)):
            with closing(document[index]) as page:
                words, turn = ([], 0.0) if engine_name else _text_layer(page)
                by_ocr = engine_name or (len(words) < _FEWEST_WORDS and _has_picture(page))
                if by_ocr or index % _PAGES_TO_A_MESSAGE == 0:
                    doing = "OCR of" if by_ocr else "Reading"
                    progress(f"{doing} page {index + 1} of {len(document)}")
                if by_ocr:
                    from steelbook.verify.read.engines import load_engine
                    from steelbook.verify.read.ocr import read_picture

                    words, turn = read_picture(_rendered(page), load_engine(engine_name))
            turns.append(turn)
            yield words

    def page_image(number: int) -> Image.Image:
        from steelbook.verify.read.ink import turned

        with closing(pdfium.PdfDocument(path)) as document:
            return turned(_rendered(document[number - 1]), turns[number - 1])

    try:
        with closing(pdfium.PdfDocument(path)) as document:
            return Scan(path.name, lines_of_pages(pages(document)), page_image)
    except pdfium.PdfiumError as error:
        locked = "password" in str(error).lower()
        raise InputError(
            f"the PDF {'needs a password' if locked else 'is damaged'}", path
        ) from None


def _scale(page: pdfium.PdfPage) -> float:
    return min(_DOTS_PER_POINT, _LONGEST_SIDE / max(*page.get_size(), 1))


def _rendered(page: pdfium.PdfPage) -> Image.Image:
    return page.render(scale=_scale(page), grayscale=True).to_pil().convert("L")


def _has_picture(page: pdfium.PdfPage) -> bool:
    return any(True for _ in page.get_objects(filter=[pdfium_c.FPDF_PAGEOBJ_IMAGE]))


def _text_layer(page: pdfium.PdfPage) -> tuple[list[TextBox], float]:
    """The words, and the turn of the rendered page that sets most of them level."""
    with closing(page.get_textpage()) as layer:
        # One character an index: get_text_range() drops some, and its offsets then drift.
        codes = (pdfium_c.FPDFText_GetUnicode(layer.raw, i) for i in range(layer.count_chars()))
        text = "".join(chr(code) if 32 <= code < 0xD800 else " " for code in codes)
        spans = [found.span() for found in _WORD.finditer(text)]
        angles = (pdfium_c.FPDFText_GetCharAngle(layer.raw, start) for start, _ in spans[::5])
        quarters = Counter(round(angle / (math.pi / 2)) % 4 for angle in angles)
        quarter = quarters.most_common(1)[0][0] if quarters else 0
        place = _placer(page, layer, quarter)
        words = [
            TextBox(text[start:end], enclosing(place(start), place(end - 1)))
            for span in spans
            for start, end in _whole_and_fraction(text, *span, place)
        ]
    return words, (90 * quarter + page.get_rotation()) % 360


def _placer(page: pdfium.PdfPage, layer: pdfium.PdfTextPage, quarter: int) -> Callable[[int], Box]:
    """From a character's index to its box in the picture, turned by quarters anticlockwise."""
    page_left, page_bottom, page_right, page_top = page.get_bbox()
    scale, found = _scale(page), pdfium_c.FS_RECTF()

    def place(index: int) -> Box:
        pdfium_c.FPDFText_GetLooseCharBox(layer.raw, index, found)
        left, right = (found.left - page_left) * scale, (found.right - page_left) * scale
        top, bottom = (page_top - found.top) * scale, (page_top - found.bottom) * scale
        width, height = (page_right - page_left) * scale, (page_top - page_bottom) * scale
        for _ in range(quarter):
            left, top, right, bottom = top, width - right, bottom, width - left
            width, height = height, width
        return left, top, right, bottom

    return place


def _whole_and_fraction(
    text: str, start: int, end: int, place: Callable[[int], Box]
) -> list[tuple[int, int]]:
    """Part "31/2" where the figures turn smaller, as those of a built fraction do."""
    if slash := _SLASH.search(text, start, end):
        heights = [box[3] - box[1] for box in map(place, range(start, slash.start()))]
        for offset, height in enumerate(heights):
            if height < 0.85 * heights[0] and text[start + offset - 1].isdigit():
                return [(start, start + offset), (start + offset, end)]
    return [(start, end)]
