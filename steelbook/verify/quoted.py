"""Finds in a scan the figures that a book's text quotes from its tables."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from steelbook.cells import Check, Table
from steelbook.verify.alignment import book_of
from steelbook.verify.scan import Scan


def quoted_checks(scan: Scan, tables: Sequence[Table]) -> dict[int, list[Check]]:
    """Each table's checks that stand on their lines, if enough do for this to be their book."""
    numbers = {check.line for table in tables for check in table.checks}
    lines: dict[int, str] = defaultdict(str)
    for line in scan.lines:
        if line.number in numbers:
            lines[line.number] += f"{line.text}\n"
    quoted = {}
    balance: Counter[str] = Counter()  # checks found, less those not found
    for index, table in enumerate(tables):
        checks = () if table.altered else table.checks
        quoted[index] = [check for check in checks if _has(lines[check.line], check.reads)]
        balance[book_of(table)] += 2 * len(quoted[index]) - len(checks)
    return {
        index: checks for index, checks in quoted.items() if balance[book_of(tables[index])] > 0
    }


def _has(line: str, figure: str) -> bool:
    """Whether the line has the figure, however spaced, and not as a part of a longer number."""
    spaced = r"\s*".join(map(re.escape, "".join(figure.split())))
    return bool(re.search(rf"(?<!\d)(?<!\d[.,]){spaced}(?![.,]?\d)", line))
