"""Keep the figures of each scanned table, without the book's words, and count their verdicts.

python -m tools.extract_figures SCAN_FOLDER                        # every table with [scan] lines
python -m tools.extract_figures SCAN_FOLDER aisc/bars --suspects   # one, with its suspect cells
"""

import argparse
import re
import sys
import tomllib
from functools import cache
from pathlib import Path

from steelbook.compute import compute_table
from steelbook.errors import InputError
from steelbook.files import write_atomically
from steelbook.paths import SCANS
from steelbook.source.catalog import built_in_ids, home_edition, locate_table
from steelbook.verdicts import TableDiff, Verdict
from steelbook.verify import Alignment, Scan, align_kept, judge_book
from steelbook.verify.kept import keep_figures
from steelbook.verify.read import read_scan

from .verifier_measures.material import scan_of_edition, tally


def scanned_lines(path: Path) -> list[range]:
    """The ranges that a table file gives as `[scan] lines = "a-b, c-d"`."""
    text = tomllib.loads(path.read_text(encoding="utf-8")).get("scan", {}).get("lines", "")
    ranges = []
    for part in filter(str.strip, text.split(",")):
        match = re.fullmatch(r"\s*(\d+)(?:\s*[-–]\s*(\d+))?\s*", part)
        if not match:
            raise InputError(f"'{part.strip()}' is not a range such as 10-20", path, "scan.lines")
        ranges.append(range(int(match[1]), int(match[2] or match[1]) + 1))
    return ranges


@cache
def book_scan(folder: Path, edition: str) -> Scan:
    return read_scan(scan_of_edition(folder, edition))


def extract(folder: Path, table_id: str, ranges: list[range]) -> Path | None:
    if not ranges:
        return None
    scan = book_scan(folder, home_edition(table_id) or "")
    lines = (line for line in scan.lines if any(line.number in span for span in ranges))
    target = SCANS / f"{table_id}.txt"
    write_atomically(target, keep_figures(lines))
    return target


def describe(diff: TableDiff, listed: set[Verdict]) -> str:
    totals = tally(diff.findings)
    lines = [f"{diff.table}: {totals or 'unchecked'}", *(f"  {remark}" for remark in diff.remarks)]
    lines += (
        f"  {f.verdict} line {f.line}: {f.row} / {f.column}: "
        f"{f.expected} reads {f.found!r} {f.cause}"
        for f in diff.findings
        if f.verdict in listed
    )
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, help="holds a scan named for each edition")
    parser.add_argument("tables", nargs="*", metavar="ID")
    parser.add_argument("--suspects", action="store_true", help="list the suspect cells")
    parser.add_argument("--list", action="append", default=[], type=Verdict, metavar="VERDICT")
    arguments = parser.parse_intermixed_args()
    books: dict[str, list[Alignment]] = {}
    for table_id, path in map(locate_table, arguments.tables or built_in_ids()):
        edition, ranges = home_edition(table_id), scanned_lines(path)
        if edition is None:
            raise InputError("only a built-in table has a scan", path)
        if ranges or arguments.tables:
            figures = extract(arguments.folder, table_id, ranges)
            books.setdefault(edition, []).append(align_kept(compute_table(table_id), figures))
    listed = {*arguments.list, *([Verdict.SUSPECT] if arguments.suspects else [])}
    for alignments in books.values():
        for diff in judge_book(alignments):
            print(describe(diff, listed))


if __name__ == "__main__":
    try:
        main()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
