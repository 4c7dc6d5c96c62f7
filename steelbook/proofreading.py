"""Verify one scan file, for the command and the Python API alike."""

from collections.abc import Callable, Sequence
from os import PathLike

from .cells import Table
from .compute import compute_table
from .compute.cache import edition_tables
from .source.catalog import BOOKS
from .source.edition import load_edition
from .verdicts import TableDiff
from .verify import Scan, verify_scan
from .verify.read import read_scan
from .verify.report import found_tables

Name = str | PathLike[str]


def proofread(
    path: Name,
    tables: Sequence[Name] = (),
    edition: Name | None = None,
    *,
    ocr: str | None = None,
    progress: Callable[[str], None] = lambda message: None,
) -> tuple[Scan, list[TableDiff]]:
    """The scan, and a diff for each table found in it or named.

    With no table named, all those of the edition are tried, or else of the built-in books.
    """
    # A slip in a name should not wait for a long OCR, nor a slip in the path for whole books.
    named = _named_tables(tables, edition)
    books = [] if named else [edition] if edition else list(BOOKS.values())
    editions = [load_edition(book) for book in books]
    scan = read_scan(path, ocr=ocr, progress=progress)
    tried = list(named)
    for book, loaded in zip(books, editions, strict=True):
        progress(f"Computing the tables of {book}")
        tried += edition_tables(loaded)
    progress(f"Searching {scan.name} (lines: {len(scan.lines):,}; tables: {len(tried):,})")
    diffs = found_tables(verify_scan(scan, tried), str(path))
    found = {diff.table for diff in diffs}
    absent = (table for table in named if table.id not in found)
    diffs += (TableDiff(t.id, t.title, [], ["It was not found in this scan."]) for t in absent)
    return scan, diffs


def _named_tables(names: Sequence[Name], edition: Name | None) -> list[Table]:
    """Each once, however often and by whatever path it is named."""
    tables: list[Table] = []
    for name in dict.fromkeys(names):
        table = compute_table(name, edition)
        if table not in tables:
            tables.append(table)
    return tables
