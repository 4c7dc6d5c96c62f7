"""Divide editions into jobs, and write down for each what it is to do and what it depends on.

An order is a small JSON file that changes only when the job's result may: Snakemake reruns the
jobs whose orders or other inputs are newer than their outputs.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..files import write_if_changed
from ..paths import PACKAGE, SCANS
from ..source.catalog import BOOKS, home_edition
from .inputs import FIGURES, Survey

if TYPE_CHECKING:
    from ..source.edition import Edition

WORK = ".work"  # inside the output folder
PLAN = "plan.json"
TABLES_PER_JOB = 6  # fewer would quicken an edit's jobs, but slow Snakemake's search for them
_ENGINE = (FIGURES, PACKAGE / "sections")


@dataclass
class Plan:
    """`orders` and `sources` are keyed by the order's path in the work folder."""

    parts: dict[str, list[str]] = field(default_factory=dict)  # by the edition's work folder
    orders: dict[str, dict[str, Any]] = field(default_factory=dict)
    sources: dict[str, list[str]] = field(default_factory=dict)
    targets: dict[str, list[str]] = field(default_factory=dict)  # receipt: the files it stands for
    survey: Survey = field(default_factory=Survey)

    def order(self, path: str, stage: str, files: Sequence[Path] = (), **details: Any) -> None:
        files = list(dict.fromkeys([*files, *self.survey.templates(stage)]))
        digest = self.survey.digest(files, self.survey.maker(stage), details.pop("settings", ()))
        self.orders[f"{path}.json"] = {**details, "digest": digest}
        # Snakemake takes braces for wildcards, its job scripts break on quotes, and each input
        # slows its every run. The digest covers files of such names, and the engine, all the same.
        usable = (str(f.absolute()) for f in files if f.parent not in _ENGINE and f.is_file())
        self.sources[f"{path}.json"] = [
            name for name in usable if re.fullmatch(r"[\w /.,+@-]+", name)
        ]

    def is_new(self, work: Path, prefix: str) -> bool:
        """Whether any order under this prefix differs from the one last written."""
        return any(
            not (work / path).is_file() or (work / path).read_text() != json.dumps(order)
            for path, order in self.orders.items()
            if path.startswith(prefix)
        )

    def of_books(self, folders: Sequence[str]) -> "Plan":
        def own(by_path: dict[str, Any]) -> dict[str, Any]:
            return {path: each for path, each in by_path.items() if path.split("/")[0] in folders}

        return Plan(own(self.parts), own(self.orders), own(self.sources), own(self.targets))

    def write(self, work: Path) -> None:
        for path, order in self.orders.items():
            write_if_changed(work / path, json.dumps(order))
        for receipt, files in self.targets.items():
            if not all((work / file).exists() for file in files):
                (work / receipt).unlink(missing_ok=True)
        summary = {"parts": self.parts, "sources": self.sources, "targets": list(self.targets)}
        write_if_changed(work / PLAN, json.dumps(summary))

    def add_cells(self, edition: "Edition", given: str) -> str:
        """Orders to compute an edition's tables. Returns its folder in the work folder."""
        folder = safe_name(edition.name)
        if folder.lower() in map(str.lower, self.parts):
            raise InputError(f"two editions are named '{edition.name}'; rename one", given)
        self.parts[folder] = []
        for part, ids in _parts(edition):
            inputs = [self.survey.table_inputs(edition, id, edition.tables[id]) for id in ids]
            self.parts[folder].append(part)
            self.order(
                f"{folder}/orders/compute/{part}",
                "compute",
                [file for files, _ in inputs for file in files],
                settings=[settings for _, settings in inputs],
                edition=edition_reference(given),
                tables=ids,
            )
        return folder

    def add_book(self, edition: "Edition", given: str, *, web: bool = False) -> str:
        folder = self.add_cells(edition, given)
        orders, book, out = f"{folder}/orders", edition.book, f"../{edition.name}"
        for part, ids in _parts(edition):
            # Table pages show none of the front matter, so they need not follow its changes.
            chapters = [
                replace(chapter, tables=tuple(ids))
                for chapter in book.chapters
                if ids[0] in chapter.tables
            ]
            heads = replace(book, chapters=tuple(chapters), subtitle="", author="")
            heads = replace(heads, specification=(), departures=(), omissions=())
            self.order(f"{orders}/paginate/{part}", "paginate", book=asdict(heads))
            self.order(f"{orders}/typeset/{part}", "typeset", book=asdict(heads))
            figures = [SCANS / f"{id}.txt" for id in ids if home_edition(id)]
            self.order(f"{orders}/align/{part}", "align", figures)
        self.order(f"{orders}/outline", "outline", book=asdict(book), changed=edition.changed)
        self.order(f"{orders}/matter", "matter")
        self.order(f"{orders}/bind", "bind")
        self.order(f"{orders}/report", "report", title=book.title)
        self.orders[f"{orders}/publish.json"] = {"out": out}
        self.targets[f"{folder}/published"] = [f"{out}/handbook.pdf", f"{out}/diff.html"]
        if web:
            self.order(f"{orders}/web", "web", book=asdict(book), out=f"{out}/web")
            self.targets[f"{folder}/web-published"] = [f"{out}/web/index.html"]
        return folder


def edition_reference(given: str) -> str:
    """How a job, which runs in the work folder, is to name an edition."""
    return given if given.lower() in BOOKS.values() else str(Path(given).absolute())


def safe_name(name: str) -> str:
    """A name that is safe in a Snakemake wildcard and in a shell."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,60}", name):
        return name
    plain = re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")[:40] or "x"
    return f"{plain}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"


def _parts(edition: "Edition") -> Iterator[tuple[str, list[str]]]:
    """Runs of tables in one chapter, each named after its first table."""
    for chapter in edition.book.chapters:
        count = -(-len(chapter.tables) // TABLES_PER_JOB)
        size = -(-len(chapter.tables) // count)
        for start in range(0, len(chapter.tables), size):
            ids = list(chapter.tables[start : start + size])
            yield safe_name(ids[0].replace("/", "_")), ids
