"""An edition, with all that it inherits resolved.

Loading one imports no SymPy, and a built-in one no pydantic either: every job of a build would pay.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..book import Book, Omission
from ..errors import InputError, suggestion
from ..paths import EDITIONS, SECTIONS, TABLES_SRC
from ..units import Quantity
from .catalog import BOOKS, built_in_ids, home_edition
from .settings import Setting, read_settings
from .toml_file import read_toml

if TYPE_CHECKING:
    from .edition_file import SectionFilter
    from .table_file import Values


class ChapterStart(NamedTuple):
    title: str
    first_page: float


class Original(NamedTuple):
    """What is known of a printed book besides its tables."""

    original: str  # its title and imprint
    chapters: list[ChapterStart]
    omissions: list[Omission]


@dataclass(frozen=True, eq=False)
class Edition:
    name: str
    title: str = ""
    subtitle: str = ""
    author: str = ""
    units: str = "us"
    paper: str = "A5"
    tables: dict[str, Path] = field(default_factory=dict)
    spec: dict[str, Setting] = field(default_factory=dict)
    style: dict[str, Any] = field(default_factory=dict)
    section_folders: tuple[Path, ...] = ()  # of built-in families, a file each
    section_files: tuple[Path, ...] = ()  # the user's own
    section_filter: "tuple[SectionFilter, Path] | None" = None
    corrosion: Quantity | None = None
    spans: "tuple[Values, Path] | None" = None
    files: tuple[Path, ...] = ()  # that define it, its parents' first
    parent: "Edition | None" = None
    original: Original | None = None  # the printed book it descends from

    @property
    def book(self) -> Book:
        from .contents import book_of

        return book_of(self)

    @property
    def root(self) -> "Edition":
        return self.parent.root if self.parent else self

    @property
    def changed(self) -> list[str]:
        """The keys of its specification that differ from its root's."""
        return [
            name for name, own in self.spec.items() if not own.same_as(self.root.spec.get(name))
        ]

    @property
    def has_own_sections(self) -> bool:
        return bool(self.section_files or self.section_filter or self.loss)

    @property
    def loss(self) -> Fraction:
        """Inches of steel lost from each face."""
        return self.corrosion.base if self.corrosion else Fraction(0)


def load_edition(name: "str | PathLike[str] | Edition") -> Edition:
    """A built-in edition by its name, or the edition in a TOML file."""
    return name if isinstance(name, Edition) else find_edition(str(name), Path(), ())


def default_edition(table_id: str) -> Edition:
    """The edition for a table asked for alone: its own book's, or a plain one."""
    home = home_edition(table_id)
    return _built_in(home) if home else plain_edition()


def find_edition(name: str, folder: Path, children: tuple[Path, ...]) -> Edition:
    """A built-in edition, or the one at a path from `folder`."""
    if name.lower() in BOOKS.values():
        return _built_in(name.lower())
    path = folder / name
    if not path.is_file():
        hint = suggestion(name, BOOKS.values())
        raise InputError(f"no edition or edition file '{name}'{hint}")
    from .own_edition import read_edition

    return read_edition(path, children)


@cache
def _built_in(name: str) -> Edition:
    """A printed book: edition.toml, and a file of constants and omissions for each subject.

    A test holds these files to `OriginalFile`, so they are not validated here.
    """
    parts = {path: read_toml(path) for path in sorted((EDITIONS / name).glob("*.toml"))}
    spec: dict[str, Setting] = {}
    for path, part in parts.items():
        given = {key: str(value) for key, value in part.get("spec", {}).items()}
        for key, setting in read_settings(given, path, {}).items():
            if key in spec and not setting.same_as(spec[key]):
                raise InputError(f"is set otherwise in {spec[key].file.name}", path, f"spec.{key}")
            spec[key] = setting
    main = parts[EDITIONS / name / "edition.toml"]
    book = next(book for book, edition in BOOKS.items() if edition == name)
    folders = (name, *main.get("section_folders", ()))
    return Edition(
        name=name,
        title=main["title"],
        subtitle=main["subtitle"],
        paper=main["paper"],
        tables={id: TABLES_SRC / f"{id}.toml" for id in built_in_ids(book)},
        spec=spec,
        style=main.get("format", {}),
        section_folders=tuple(SECTIONS / folder for folder in folders),
        files=tuple(parts),
        original=Original(
            main["original"],
            [ChapterStart(**chapter) for chapter in main["chapters"]],
            [Omission(**each) for part in parts.values() for each in part.get("omissions", ())],
        ),
    )


@cache
def plain_edition() -> Edition:
    """What stands behind a user's tables when no book does: no constants and no sections."""
    return Edition(name="tables", style={"leading_zero": True})
