"""Rewrite the measured parts of docs/validation.md.

python -m tools.validate            # the diffs and the sections, from a finished `make`
python -m tools.validate MATERIAL   # the verifier too: see tools.measure_verifier
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from pypdf import PdfReader

from steelbook.files import fetch, write_atomically
from steelbook.source.catalog import BOOKS
from steelbook.verdicts import TableDiff, Verdict
from steelbook.verify.report.totals import counts_by_name
from steelbook.workflow.plan import WORK

from .sourcing.report import report

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"
BUILD = Path("build")


def _markdown(heads: list[str], rows: list[list[object]]) -> str:
    lines: list[Sequence[object]] = [heads, ["---", *["--:"] * (len(heads) - 1)], *rows]
    shown = (
        [f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in line] for line in lines
    )
    return "\n".join(f"| {' | '.join(line)} |" for line in shown)


def _counts(diffs: list[TableDiff]) -> list[object]:
    return list(counts_by_name(diffs).values())


def _books() -> Iterator[tuple[str, list[TableDiff]]]:
    return ((name, fetch(BUILD / WORK / name / "diffs.pickle")) for name in BOOKS.values())


def totals() -> str:
    rows = []
    for name, diffs in _books():
        parts = [fetch(part)[0] for part in (BUILD / WORK / name / "cells").glob("*.pickle")]
        cells = {table.id: sum(1 for _ in table.cells()) for tables in parts for table in tables}
        pages = len(PdfReader(BUILD / name / "handbook.pdf").pages)
        checked = sum(diff.checked for diff in diffs)
        rows.append([name, pages, len(diffs), checked, sum(cells.values()), *_counts(diffs)[:-1]])
    heads = ["Book", "Pages", "Tables", "With a scan", "Cells", *list(Verdict)[:-1]]
    return _markdown(heads, rows)


def by_table() -> str:
    checked = [diff for _, diffs in _books() for diff in diffs if diff.checked]
    return _markdown(
        ["Table", *Verdict], [[f"`{diff.table}`", *_counts([diff])] for diff in checked]
    )


def verifier(material: str) -> str:
    command = [sys.executable, "-m", "tools.measure_verifier", material]
    measured = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8")
    # 1 is a missed target, which is a result like any other.
    if measured.returncode not in (0, 1) or not measured.stdout:
        sys.exit(f"The measures did not finish, so {PAGE.name} is left as it was.")
    return measured.stdout.strip()


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("material", nargs="?")
    material = parser.parse_args().material
    if not all((BUILD / name / "handbook.pdf").exists() for name in BOOKS.values()):
        sys.exit("Build the three books first: make")
    parts = {"totals": totals(), "tables": by_table(), "sections": report().strip()}
    if material:
        parts["verifier"] = verifier(material)
    text = re.sub(
        r"(<!-- (\w+) -->\n)(.*?)(<!-- end -->)",
        lambda found: f"{found[1]}{parts[found[2]]}\n{found[4]}" if found[2] in parts else found[0],
        PAGE.read_text(encoding="utf-8"),
        flags=re.S,
    )
    write_atomically(PAGE, text)


if __name__ == "__main__":
    main()
