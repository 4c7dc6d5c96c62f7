"""The stages that the Snakefile's rules run, as `python -m steelbook.workflow.jobs STAGE ...`.

Each takes its order, its inputs and its outputs, and imports only what it needs.
"""

import gc
import json
import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..book import Book, Chapter, Omission
from ..errors import EmptyTableError, InputError
from ..files import fetch, store, write_atomically, write_if_changed
from ..source.catalog import home_edition, kept_figures
from .batches import digest_of, fetch_batch, store_batches
from .costs import TIMINGS as TIMINGS
from .costs import recorded
from .runner import ERRORS

Order = dict[str, Any]
Paths = list[Path]


def compute(order: Order, _: Paths, outputs: Paths) -> None:
    """Stores the tables, and why each that the edition leaves empty is so."""
    from ..compute import compute_table
    from ..source.edition import load_edition

    edition = order["edition"] and load_edition(order["edition"])
    tables, empty = [], {}
    for table_id in order["tables"]:
        try:
            tables.append(compute_table(table_id, edition))
        except EmptyTableError as error:
            empty[table_id] = error.cause
    store(outputs[0], (tables, empty))


def paginate(order: Order, inputs: Paths, outputs: Paths) -> None:
    from .. import typeset

    tables, empty = fetch(inputs[0])
    pages = [typeset.paginate(table, _book(order)) for table in tables]
    constants = {name: value for table in tables for name, value in table.constants.items()}
    batches = store_batches(outputs[0], pages)
    store(outputs[1], ([each.summary for each in pages], empty, constants, batches))


def outline(order: Order, inputs: Paths, outputs: Paths) -> None:
    """Numbers the pages, and so tells Snakemake which batches to set, and from which page."""
    from ..typeset import plan_book
    from ..typeset.coverage import covered_tables

    diffs, parts = fetch(inputs[0]), {path.stem: fetch(path) for path in inputs[1:]}
    summaries = [summary for found, *_ in parts.values() for summary in found]
    empty = {id: cause for _, causes, *_ in parts.values() for id, cause in causes.items()}
    book = _book(order)
    if not summaries:
        table_id, cause = next(iter(empty.items()))
        raise InputError(f"no table has any figures; {table_id}: {cause}", book.name)
    by_cause: dict[str, list[str]] = {}
    for table_id, cause in empty.items():
        by_cause.setdefault(cause, []).append(table_id)
    remarks = [f"Left out: {', '.join(ids)}, since {cause}." for cause, ids in by_cause.items()]
    used = {name: value for *_, given, _ in parts.values() for name, value in given.items()}
    remarks += [
        f"No table of this edition uses {name}, so setting it has changed no figure."
        for name in order["changed"]
        if name not in used
    ]
    specification = [(name.replace("_", " ").capitalize(), used[name]) for name in sorted(used)]
    book = replace(
        book, departures=(*book.departures, *remarks), specification=tuple(specification)
    )
    pages = plan_book(book, summaries)
    store(outputs[0], (book, pages, remarks))
    names, first_page = [f"front@{digest_of((book, pages))}"], 1
    for part, (*_, batches) in parts.items():
        for batch in batches:
            names.append(f"{part}@{first_page}@{batch.digest}")
            first_page += batch.page_count
    names.append(f"back@{digest_of((book, pages, covered_tables(pages, diffs)))}")
    write_atomically(outputs[1], json.dumps(names))


def typeset(order: Order, inputs: Paths, outputs: Paths) -> None:
    from ..typeset import render_part

    _, first_page, digest = outputs[0].stem.split("@")
    pages = fetch_batch(inputs[0], digest)
    write_atomically(outputs[0], render_part(_book(order), pages, int(first_page)))


def matter(_: Order, inputs: Paths, outputs: Paths) -> None:
    from ..typeset import render_back, render_front

    book, pages, _remarks = fetch(inputs[0])
    if outputs[0].stem.startswith("front@"):
        write_atomically(outputs[0], render_front(book, pages))
    else:
        write_atomically(outputs[0], render_back(book, pages, fetch(inputs[1])))


def align(_: Order, inputs: Paths, outputs: Paths) -> None:
    from ..verify import align_kept

    store(outputs[0], [align_kept(table, kept_figures(table.id)) for table in fetch(inputs[0])[0]])


def report(order: Order, inputs: Paths, outputs: Paths) -> None:
    from ..verify.book import report_book

    alignments = [alignment for path in inputs for alignment in fetch(path)]
    diffs, html = report_book(
        alignments, title=order["title"], scan_of=home_edition, figures_of=kept_figures
    )
    store(outputs[0], diffs)
    write_atomically(outputs[1], html)


def bind(_: Order, inputs: Paths, outputs: Paths) -> None:
    from .. import typeset

    book, pages, _remarks = fetch(inputs[0])
    front, *batches, back = (path.read_bytes() for path in inputs[1:])
    write_atomically(outputs[0], typeset.bind(book, pages, front, batches, back))
    for superseded in set(inputs[1].parent.glob("*.pdf")) - set(inputs):
        superseded.unlink()


def publish(order: Order, inputs: Paths, outputs: Paths) -> None:
    """Snakemake deletes a job's outputs before it starts, so the user's files are only copies."""
    for path in inputs:
        write_if_changed(Path(order["out"]) / path.name, path.read_bytes())
    write_atomically(outputs[0], "")


def web(order: Order, inputs: Paths, outputs: Paths) -> None:
    from ..web import write_index, write_table_pages

    book, diffs = fetch(inputs[0])[0], {diff.table: diff for diff in fetch(inputs[1])}
    site, fresh, old = Path(order["out"]), *(outputs[0].with_name(n) for n in ("web", "web-old"))
    for folder in (fresh, old):
        shutil.rmtree(folder, ignore_errors=True)
    fresh.mkdir()
    tables = (table for path in inputs[2:] for table in fetch(path)[0])
    write_index(book, [write_table_pages(book, t, diffs.get(t.id), fresh) for t in tables], fresh)
    site.parent.mkdir(exist_ok=True)
    with suppress(FileNotFoundError):
        site.rename(old)
    fresh.rename(site)
    shutil.rmtree(old, ignore_errors=True)
    write_atomically(outputs[0], "")


def _book(order: Order) -> Book:
    given = order["book"]
    return Book(
        **given
        | {
            "chapters": tuple(Chapter(c["title"], tuple(c["tables"])) for c in given["chapters"]),
            "omissions": tuple(Omission(**omission) for omission in given["omissions"]),
            "specification": tuple(map(tuple, given["specification"])),
            "departures": tuple(given["departures"]),
        }
    )


def _stage(name: str) -> Callable[[Order, Paths, Paths], None]:
    stages = (compute, paginate, outline, typeset, matter, align, report, bind, publish, web)
    if own := next((stage for stage in stages if stage.__name__ == name), None):
        return own
    from .shelf import summarise_shelf, verify_one

    return verify_one if name == "verify_one" else summarise_shelf


def main(arguments: list[str]) -> int:
    """STAGE ORDER INPUT... --to OUTPUT..."""
    name, order, *paths = arguments
    split = paths.index("--to")
    inputs, outputs = list(map(Path, paths[:split])), list(map(Path, paths[split + 1 :]))
    gc.set_threshold(200_000, 20, 100)  # a job makes many objects, and few cycles
    try:
        with recorded(name, outputs[0]):
            _stage(name)(json.loads(Path(order).read_text()), inputs, outputs)
    except (InputError, OSError) as error:
        print(f"steelbook: {error}", file=sys.stderr)
        with suppress(InputError):
            write_atomically(Path(ERRORS) / f"{name}-{os.getpid()}.txt", str(error))
        return 2
    return 0


if __name__ == "__main__":
    # Everything is written and closed, and freeing millions of objects one by one takes long.
    status = main(sys.argv[1:])
    sys.stderr.flush()
    os._exit(status)
