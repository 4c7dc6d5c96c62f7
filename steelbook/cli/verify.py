"""`steelbook verify`: set a scan against computed tables."""

import sys
from enum import StrEnum
from os.path import isfile, realpath
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from .options import EditionOption, emit

if TYPE_CHECKING:
    from ..verdicts import TableDiff
    from ..verify.scan import Scan

_SHELF_FOLDER = Path("build", "verify")


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    HTML = "html"


class Engine(StrEnum):
    RAPIDOCR = "rapidocr"
    TESSERACT = "tesseract"


def verify(
    scans: Annotated[
        list[Path],
        typer.Argument(
            metavar="SCAN...",
            help="Text, Markdown, HTML, CSV, XLSX, hOCR, ALTO, PDF or a picture; or a folder.",
        ),
    ],
    table: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TABLE",
            help="An id or a table file; may be repeated. Default: every table of the edition, "
            "or of the three books.",
        ),
    ] = None,
    edition: EditionOption = None,
    format: Annotated[
        Format | None, typer.Option(help="Default: by the ending of --out, or else text.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "-o",
            help=f"The report's file; for several scans, a folder (default {_SHELF_FOLDER}).",
        ),
    ] = None,
    corrected: Annotated[
        Path | None,
        typer.Option(help="Also write the scan's text with doubtful cells replaced and flagged."),
    ] = None,
    ocr: Annotated[
        Engine | None,
        typer.Option(help="Read pictures with this engine, and a PDF despite its text layer."),
    ] = None,
    cores: Annotated[int | None, typer.Option(min=1, help="Scans to verify at once.")] = None,
    executor: Annotated[str | None, typer.Option(help="A Snakemake executor plugin.")] = None,
    profile: Annotated[str | None, typer.Option(help="A Snakemake profile.")] = None,
) -> None:
    """Find the tables in a scan and judge every cell. Exits with 1 if any is suspect."""
    if len(scans) == 1 and not scans[0].is_dir() and not (executor or profile):
        raise typer.Exit(_verify_one(scans[0], table or [], edition, format, out, corrected, ocr))
    if format or corrected or ocr:
        raise InputError("--format, --corrected and --ocr are for one scan verified directly")

    from ..workflow.shelf import verify_shelf

    folder = out or _SHELF_FOLDER
    status = verify_shelf(
        _files_of(scans, folder),
        folder,
        tables=table or [],
        edition=edition,
        cores=cores,
        executor=executor,
        profile=profile,
    )
    raise typer.Exit(status)


def _verify_one(
    path: Path,
    names: list[str],
    edition: str | None,
    format: Format | None,
    out: Path | None,
    corrected: Path | None,
    ocr: Engine | None,
) -> int:
    from ..proofreading import proofread
    from ..verify import report

    _refuse_overwriting(path, [*names, edition], out, corrected)
    scan, diffs = proofread(path, names, edition, ocr=ocr, progress=_tell)
    emit(_report(format or _format_of(out), diffs, scan), out)
    if corrected:
        emit(report.corrected_transcription(scan, diffs), corrected)
    if out:
        sys.stderr.write(f"\n{report.terminal_summary(diffs)}\nWrote {out}\n")
    return report.exit_status(diffs)


def _format_of(out: Path | None) -> Format:
    by_suffix = {f".{format}": format for format in Format} | {".htm": Format.HTML}
    return by_suffix.get(out.suffix.lower() if out else "", Format.TEXT)


def _report(format: Format, diffs: "list[TableDiff]", scan: "Scan") -> str:
    from ..verify import report

    match format:
        case Format.HTML:
            title = f"{scan.name} against the computed tables"
            return report.html_report(diffs, title=title, scan=scan)
        case Format.JSON:
            return report.json_report(diffs)
        case Format.CSV:
            return report.csv_report(diffs)
    return report.terminal_summary(diffs)


def _refuse_overwriting(scan: Path, names: list[str | None], *outputs: Path | None) -> None:
    # Not Path.resolve, which raises RuntimeError at a link that leads to itself.
    files = filter(isfile, filter(None, names))
    taken = {realpath(name): "a table or edition file" for name in files}
    taken[realpath(scan)] = "the scan"
    for output in filter(None, outputs):
        if other := taken.get(realpath(output)):
            raise InputError(f"writing here would overwrite {other}", output)
        taken[realpath(output)] = "the report"


def _files_of(scans: list[Path], out: Path) -> list[Path]:
    """The files named, and those in the folders named, less the reports of an earlier run."""
    from ..verify.read import scans_in

    files: list[Path] = []
    for scan in scans:
        files += scans_in(scan, skip=out) if scan.is_dir() else [scan]
    return list(dict.fromkeys(files))


def _tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
