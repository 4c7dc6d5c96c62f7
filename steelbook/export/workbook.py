"""XLSX: a sheet for each table, its figures as numbers that show as the page prints them."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from steelbook.cells import BAR, THIN_SPACE, Cell, Grid, Table
from steelbook.export import labels
from steelbook.export.text import printable

_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest date a zip file can hold
_LONGEST_NAME = 31
_COLUMN_WIDTH = 13
_DECIMAL = re.compile(r"(-?)(\d*)(?:\.(\d+))?")
_FRACTION = re.compile(r"(-?)(?:(\d+) )?(\d+)/([1-9]\d*)")


def tables_xlsx(tables: Iterable[Table]) -> bytes:
    """A workbook whose bytes depend on the tables alone."""
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    workbook.properties.creator = "steelbook"
    workbook.properties.created = workbook.properties.modified = datetime(*_EPOCH)
    for table in tables:
        _SheetWriter(
            workbook.create_sheet(_sheet_name(table.id, workbook.sheetnames)), table
        ).write()
    return _undated_bytes(workbook)


def _sheet_name(table_id: str, taken: list[str]) -> str:
    stem = re.sub(r"[\\*?:\[\]']", "-", printable(table_id).rpartition("/")[2]) or "table"
    name, copy = stem[:_LONGEST_NAME], 1
    while name.lower() in map(str.lower, [*taken, "History"]):  # Excel keeps that name for itself
        copy += 1
        name = f"{stem[: _LONGEST_NAME - 4]} {copy}"
    return name


def _number_and_format(text: str) -> tuple[float, str] | None:
    """The number that a printed figure stands for, and a format that shows it alike."""
    figures = text.replace(THIN_SPACE, "").replace(BAR, "")
    if fraction := _FRACTION.fullmatch(figures):
        sign, whole, above, below = fraction.groups()
        number = int(whole or 0) + int(above) / int(below)
        places = "?" * len(below)
        return -number if sign else number, f"# {places}/{places}"
    decimal = _DECIMAL.fullmatch(figures)
    if not decimal or not (decimal[2] or decimal[3]):
        return None
    decimals = decimal[3] or ""
    number = float(figures)
    if BAR in text:  # only the characteristic is negative
        number = round(number - 2 * int(decimal[2]), len(decimals))
    pattern = "#,##0" if THIN_SPACE in text else "0"
    return number, f"{pattern}.{'0' * len(decimals)}" if decimals else pattern


class _SheetWriter:
    def __init__(self, sheet: Any, table: Table):
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Font

        self._sheet, self._table = sheet, table
        self._signs = labels.mark_signs(table)
        self._new_cell = WriteOnlyCell
        self._bold = Font(name="Calibri", size=11, bold=True)
        self._centred = Alignment(wrap_text=True, horizontal="center", vertical="bottom")

    def write(self) -> None:
        table = self._table
        self._sheet.sheet_format.defaultColWidth = _COLUMN_WIDTH
        rows: list[list[Any]] = [[self._text(table.title, bold=True)]]
        rows += [[self._text(f"{name} = {value}")] for name, value in table.constants.items()]
        for title, grid in labels.titled_grids(table):
            rows.append([])
            rows += [[self._text(line, bold=True)] for line in (title, grid.head) if line]
            rows += self._grid_rows(grid)
        if table.entries or not table.sheets:
            rows += [[self._text(text) for text in row] for row in labels.formula_rows(table)]
        rows += [[], *([self._text(remark)] for remark in labels.remarks(table))]
        for row in rows:
            self._sheet.append(row)

    def _grid_rows(self, grid: Grid) -> Iterator[list[Any]]:
        stubs = labels.stub_count(grid)
        heads = labels.flat_heads(grid)
        for index, column in enumerate(grid.columns, stubs):
            [heads[index]] = labels.flagged([heads[index]], column)
        yield [self._head(head) for head in heads]
        for row, cells in zip(grid.rows, grid.cells, strict=True):
            names = labels.padded(labels.flagged(labels.with_unit(row), row), stubs)
            yield [*map(self._figure, names), *map(self._cell, cells), self._figure(row.far_label)]
        if foot := labels.flat_foot(grid):
            yield [self._head(label) for label in foot]

    def _cell(self, cell: Cell | None) -> Any:
        if cell is None:
            return None
        signs = "".join(self._signs.get(name, "") for name in cell.marks)
        return self._figure(cell.printed, signs)

    def _figure(self, text: str, signs: str = "") -> Any:
        """A number where the text is one. Signs go in its format, so that it stays a number."""
        parsed = _number_and_format(text)
        if parsed is None:
            return self._text(text + signs) if text else None
        cell = self._new_cell(self._sheet, parsed[0])
        cell.number_format = f'{parsed[1]}"{signs}"' if signs else parsed[1]
        return cell

    def _head(self, text: str) -> Any:
        cell = self._text(text, bold=True)
        cell.alignment = self._centred
        return cell

    def _text(self, text: str, bold: bool = False) -> Any:
        cell = self._new_cell(self._sheet, printable(text))
        cell.data_type = "s"  # or a leading "=" would make it a formula
        if bold:
            cell.font = self._bold
        return cell


def _undated_bytes(workbook: Any) -> bytes:
    """`Workbook.save` would stamp the time on the workbook and on each member of its archive."""
    from openpyxl.writer.excel import ExcelWriter

    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as archive:
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name, _EPOCH), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
