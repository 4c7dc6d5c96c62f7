"""Know the books in which Snakemake would find nothing to do, without starting it.

Its start and its search of every job take longer than the rest of an idle build. A book is settled
while every file that Snakemake would look at is as the last good run left it.
"""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from ..files import write_atomically
from ..paths import SNAKEFILE
from .plan import Plan


def _stamps(paths: Iterable[str]) -> Iterator[tuple[str, int, int]]:
    for path in sorted(paths):
        with suppress(OSError):
            status = os.stat(path)
            yield path, status.st_mtime_ns, status.st_size


class BookState:
    """Made once the plan is written and before the run, in which a source may change again."""

    def __init__(self, plan: Plan, work: Path, folder: str):
        self._folder, self._record = work.absolute() / folder, work / f"{folder}.settled"
        own = plan.of_books([folder])
        sources = {str(SNAKEFILE)}.union(*own.sources.values())
        self._asked = [list(own.targets), list(_stamps(sources))]

    def _digest(self) -> bytes:
        made = (
            os.path.join(parent, name)
            for parent, _, names in os.walk(self._folder)
            for name in names
        )
        return hashlib.sha256(repr([self._asked, list(_stamps(made))]).encode()).digest()

    def is_settled(self) -> bool:
        return self._record.is_file() and self._record.read_bytes() == self._digest()

    def settle(self) -> None:
        write_atomically(self._record, self._digest())
