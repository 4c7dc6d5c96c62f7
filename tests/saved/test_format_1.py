"""Files as users saved them in format 1, with every key between them. They must always open.

Never edit the files in format-1/ to make a test pass. The figures are worked out afresh here.
"""

import math
from pathlib import Path

import pytest

from steelbook.cells import BAR, THIN_SPACE
from steelbook.compute.cache import edition_tables
from steelbook.sections import read_catalogue
from steelbook.source.edition import load_edition
from steelbook.source.table_file import read_table_file

SAVED = Path(__file__).parent / "format-1"


def modulus(d, b, t, tf, loss):
    """Of a beam with parallel flanges: a rectangle less two."""
    d, b, t, tf = (size - 2 * loss for size in (d, b, t, tf))
    return (b * d**3 - (b - t) * (d - 2 * tf) ** 3) / (6 * d)


PARALLEL = modulus(10, 5, 0.5, 0.75, 1 / 32 + 1 / 32)


@pytest.fixture(scope="module")
def tables():
    return {table.id: table for table in edition_tables(SAVED / "edition.toml")}


def test_the_section_file():
    sections, left_out = read_catalogue(SAVED / "sections.csv")
    by_label = {section["label"]: section for section in sections}
    areas = {label: float(section["A"]) for label, section in by_label.items()}
    assert areas == pytest.approx(
        {
            "Parallel": 9.9375 * 4.9375 - 4.5 * 8.5625,
            "Tapered": 12 * 0.5 + 2 * 6 * 0.75,
            "Grown": 34 / 3.4,
            "Tabulated": 5.8,
            "Shallow": 4 * 0.25 + 2 * 2.75 * 0.375,
            "Purlin": 4 * 0.5 + 2.5 * (0.5 + 0.375) / 2,
            "Cleat": 3.75,
        }
    )
    tapered, parallel = by_label["Tapered"], by_label["Parallel"]
    assert (tapered["fillet"], tapered["unverified"], tapered["listed"]) == (0.5, True, False)
    assert (parallel["source"], parallel["reference_Sx"]) == ("tape and calipers", 40)
    assert [float(by_label["Cleat"][name]) for name in ("Iz", "rz", "x")] == [2.29, 0.78, 1.18]
    assert left_out == [("Hidden", "beam", "cased in concrete")]


def test_the_edition_file(tables):
    book = load_edition(SAVED / "edition.toml").book
    assert (book.title, book.subtitle) == ("A warehouse", "Second floor")
    assert (book.author, book.paper) == ("A surveyor", "Letter")
    loads = tables["cambria/beam-safe-loads"]
    assert {row.key for row, _, _ in loads.cells()} == {"10", "15", "20"}
    kept = {column.key for _, column, _ in loads.cells()}
    assert kept == {"Parallel", "Tapered", "Grown", "Tabulated", "Metric"}
    assert loads.cell("15", "Parallel").value == pytest.approx(8 * 12000 * PARALLEL / 180)
    metric = modulus(10, 5, 0.5, 0.5, 1 / 32)
    assert loads.cell("10", "Metric").value == pytest.approx(8 * 12000 * metric / 120)


def test_a_table_of_sections_and_one_that_extends_it(tables):
    loads, kips = tables["loads"], 8 * 12 * PARALLEL / 120
    assert loads.title.split() == ["Loads", "at", "12", "000", "psi"]
    assert loads.example == f"Parallel carries {kips:.1f} kips."
    assert loads.cell("10", "Parallel Spacing").printed == f"{kips * 1000 / 150 / 10:.3g}"
    assert [loads.cell(span, "Parallel load").marks for span in ("15", "20")] == [(), ("long",)]
    assert [sheet.title for sheet in loads.sheets] == ["12 in", "10 in"]
    assert all(sheet.figure for sheet in loads.sheets) and len(loads.figures) == 2
    assert (loads.pages, loads.basis, loads.tolerance) == ("7-8", "reconstructed", 0.02)
    assert loads.layout.rows_per_page == 20
    # A quoted figure says nothing of an edition with another stress, so only the file has it.
    assert [check.line for check in read_table_file(SAVED / "loads.toml").checks] == [3]
    assert tables["heavier"].cell("10", "Parallel load").value == pytest.approx(1.5 * kips)


def test_the_ways_to_write_a_figure(tables):
    lengths, woods = tables["styles"].grids()
    assert [cell.printed for cell in lengths.cells[0]] == [
        "12",
        "13",
        f"12{THIN_SPACE}400",
        ".125",
        "3 1/8",
        "1′ 3 1/2″",
        "12° 30′",
        f"2{BAR}{math.log10(1.25):.4f}".replace("0.", "."),
        "12.5 in long",
    ]
    assert [(row.key, row.far_label) for row in lengths.rows][1:] == [("30", "60"), ("31", "59")]
    assert [(wood.key, wood.unverified) for wood in woods.columns] == [
        ("Oak 1", False),
        ("Pine 2", True),
    ]
    assert [[cell.value for cell in row] for row in woods.cells] == [
        [1200 * 48 / 12, 800 * 48 / 12],
        [16000 - 70 * 120, 16000 - 70 * 80],
    ]
    assert tables["cases"].entries


def test_the_same_in_si():
    tables = {table.id: table for table in edition_tables(SAVED / "metric.toml")}
    newtons = 1.5 * 8 * 12000 * PARALLEL / (4000 / 25.4) * 4.4482216152605
    assert tables["heavier"].cell("4", "Parallel load").printed == f"{round(newtons, -2):.0f}"
    assert tables["styles"].cell("254", "Given").value == 10
