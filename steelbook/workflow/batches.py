"""Pages on their way to the typesetter, in batches that are named for what they hold.

A typesetting job takes one batch, so its memory does not grow with a table's length, and an edit
has only the batches set again in which some page differs.
"""

import hashlib
import pickle
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from zipfile import ZipFile

from ..files import write_atomically

if TYPE_CHECKING:
    from ..typeset import Pages

PAGES_PER_JOB = 16


class Batch(NamedTuple):
    digest: str
    page_count: int


def _divided(tables: "Sequence[Pages]") -> "Iterator[list[Pages]]":
    """Short tables together, and a long one in equal pieces."""
    batch: list[Pages] = []
    for table in tables:
        length = len(table.pages)
        count = -(-length // PAGES_PER_JOB)
        for n in range(count):
            piece = replace(
                table, pages=table.pages[n * length // count : (n + 1) * length // count]
            )
            if _page_count([*batch, piece]) > PAGES_PER_JOB:
                yield batch
                batch = []
            batch.append(piece)
    if batch:
        yield batch


def _page_count(tables: "Sequence[Pages]") -> int:
    return sum(len(table.pages) for table in tables)


def digest_of(content: object) -> str:
    # Not of the pickle, whose bytes depend on which strings the caches happen to share.
    return hashlib.sha256(repr(content).encode()).hexdigest()[:20]


def store_batches(path: Path, tables: "Sequence[Pages]") -> list[Batch]:
    batches, stored = [], BytesIO()
    with ZipFile(stored, "w") as archive:
        for batch in _divided(tables):
            digest = digest_of([(table.summary.id, table.pages) for table in batch])
            if digest not in archive.namelist():
                archive.writestr(digest, pickle.dumps(batch, protocol=5))
            batches.append(Batch(digest, _page_count(batch)))
    write_atomically(path, stored.getvalue())
    return batches


def fetch_batch(path: Path, digest: str) -> "list[Pages]":
    with ZipFile(path) as archive:
        batch: list[Pages] = pickle.loads(archive.read(digest))
    return batch
