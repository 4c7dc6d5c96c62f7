"""Set the same real table pages three ways: ours, plain <table> markup, and Typst."""

import gc
import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from html import escape
from multiprocessing import get_context
from statistics import median
from typing import Any

import typst
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration

from steelbook import fonts
from steelbook.book import Book
from steelbook.cells import Grid, Sheet, Table
from steelbook.compute import compute_table
from steelbook.source.edition import load_edition
from steelbook.typeset import paginate, render_part

PAGES = 40
ROUNDS = 3
WARM_UP = "cambria/decimal-gauge"
TABLES = (
    "aisc/functions-of-numbers",
    "cambria/beam-safe-loads",
    "aisc/bars",
    *(f"aisc/{name}" for name in ("sines", "tangents", "secants", "cosines", "cotangents")),
    "aisc/cosecants",
    "aisc/decimals-of-foot",
    "aisc/decimals-of-inch",
    "cambria/beam-properties",
    "cambria/wind-pressure",
)


@dataclass
class PageCosts:
    """CPU seconds for each of our pages' worth of figures."""

    ours: float
    plain: float
    typst: float
    count: int


def page_costs() -> PageCosts:
    book = load_edition("aisc-1927").book
    tables, count = [], 0
    for table in map(_figures_only, TABLES):
        if count + (length := len(paginate(table, book).pages)) <= PAGES:
            tables.append(table)
            count += length
    warm_up = [_figures_only(WARM_UP)]
    # A new process for each run, so that none finds the figures in the caches of the last.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        rounds = [
            [
                pool.submit(_cpu, way, book, warm_up, tables).result()
                for way in (_ours, _plain, _typst)
            ]
            for _ in range(ROUNDS)
        ]
    ours, plain, typst_ = (median(runs) / count for runs in zip(*rounds, strict=True))
    return PageCosts(ours, plain, typst_, count)


def _cpu(
    way: Callable[[Book, list[Table]], None], book: Book, warm_up: list[Table], tables: list[Table]
) -> float:
    way(book, warm_up)  # imports and fonts
    gc.collect()
    gc.freeze()
    started = time.process_time()
    way(book, tables)
    gc.collect()  # we put this off, and must pay for it all the same
    return time.process_time() - started


def _ours(book: Book, tables: list[Table]) -> None:
    render_part(book, [paginate(table, book) for table in tables], 1)


def _figures_only(table_id: str) -> Table:
    whole = compute_table(table_id)
    sheets = [Sheet(sheet.title, sheet.grids) for sheet in whole.sheets]
    return replace(whole, sheets=sheets, equations=(), figures=(), note="", example="")


def _rows(grid: Grid) -> Iterator[list[str]]:
    yield [" ".join(grid.stub_heads), *(" ".join(column.labels) for column in grid.columns)]
    for row, cells in zip(grid.rows, grid.cells, strict=True):
        yield [" ".join(row.labels), *(cell.printed if cell else "" for cell in cells)]


def _plain(_: Book, tables: list[Table]) -> None:
    html = []
    for grid in (grid for table in tables for grid in table.grids()):
        head, *body = (
            "<tr>" + "".join(f"<td>{escape(text)}</td>" for text in row) + "</tr>"
            for row in _rows(grid)
        )
        html.append(f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>")
    faces = FontConfiguration()
    style = f"""
        @font-face {{ font-family: Book; src: url("{fonts.REGULAR.as_uri()}") }}
        @page {{ size: A5; margin: 12mm }}
        table {{ font: 7pt Book; width: 100%; text-align: right; border-spacing: 0 }}
    """
    sheet = CSS(string=style, font_config=faces)
    HTML(string="".join(html)).write_pdf(stylesheets=[sheet], font_config=faces)


def _typst(_: Book, tables: list[Table]) -> None:
    source = [
        '#set page(paper: "a5", margin: 12mm)',
        f'#set text(font: "{fonts.FAMILY}", size: 7pt)',
        "#set table(stroke: none, inset: 1.5pt, align: right)",
    ]
    for grid in (grid for table in tables for grid in table.grids()):
        head, *body = (
            ",".join(json.dumps(t, ensure_ascii=False) for t in row) for row in _rows(grid)
        )
        columns = f"columns: (1fr,) * {len(grid.columns) + 1}"
        source.append(f"#table({columns}, table.header({head}), {','.join(body)})")
    folders = [str(fonts.REGULAR.parent)]
    document: Any = "\n".join(source).encode()
    typst.compile(document, font_paths=folders, ignore_system_fonts=True)
