import io
import json
import os
import re

import pytest
from openpyxl import load_workbook

import steelbook as api
from steelbook.source.edition import load_edition

LOADS = "cambria/beam-safe-loads"


@pytest.fixture
def faster(write):
    return write(
        "faster.toml",
        f'extends = "cambria-1919"\ntables = ["{LOADS}"]\n[spec]\nfibre_stress = "18000 psi"',
    )


def test_list_names_every_table(steelbook):
    listed = {
        row["id"]: row["title"] for row in json.loads(steelbook("list", "--format", "json").stdout)
    }
    assert {LOADS, "aisc/sines", "machinery/small-rectangles"} <= listed.keys()
    assert all(title and "{=" not in title for title in listed.values())


def test_light_commands_import_nothing_heavy(steelbook):
    result = steelbook("list", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = set(re.findall(r"\| +(\w+)$", result.stderr, re.M))
    assert "typer" in imported
    assert not imported & {"sympy", "pandas", "weasyprint", "snakemake", "numpy"}


def test_table_as_json_has_the_exact_and_the_printed_value(steelbook):
    cells = json.loads(steelbook("table", LOADS, "--format", "json").stdout)["cells"]
    (cell,) = (c for c in cells if (c["row"], c["column"]) == ("24", "15 in 60 lb B53"))
    assert (round(cell["value"]), cell["printed"]) == (31916, "31920")


def test_explain_shows_formula_values_sources_and_the_scan(steelbook):
    told = steelbook("explain", LOADS, "24", "15 in 60 lb b53").stdout
    for part in ("8*S*f/L", "*16000/288", "31916.04", "nearest 10", "historic shapes", "31 910"):
        assert part in told


def test_explain_refuses_a_column_that_could_be_several(steelbook):
    result = steelbook("explain", LOADS, "--row", "24", "--column", "15 in")
    assert result.returncode == 2 and "could be any of" in result.stderr


def test_compare_tells_by_how_much(steelbook, faster):
    assert f"{LOADS}: " in (told := steelbook("compare", "cambria-1919", faster).stdout)
    assert "by +12.50%" in told


def test_init_writes_an_edition_whose_every_line_can_take_effect(steelbook, tmp_path):
    assert steelbook("init", cwd=tmp_path).returncode == 0
    path = tmp_path / "edition.toml"
    assert not load_edition(path).book.departures
    assert steelbook("init", cwd=tmp_path).returncode == 2
    (tmp_path / "survey.csv").touch()
    (tmp_path / "my-table.toml").touch()
    path.write_text(re.sub(r"^# (?=\w+ = )", "", path.read_text(), flags=re.M))
    assert load_edition(path).units == "si"


def test_an_edition_exports_with_numbers_as_numbers(steelbook, faster, tmp_path):
    assert steelbook("export", faster, cwd=tmp_path).returncode == 0
    book = load_workbook(io.BytesIO((tmp_path / "faster.xlsx").read_bytes()))
    numbers = [
        v for sheet in book for row in sheet.values for v in row if isinstance(v, int | float)
    ]
    assert any(abs(value - 31916 * 18 / 16) < 5 for value in numbers)


@pytest.mark.parametrize(
    "arguments",
    [("table", "cambria/nothing"), ("build", "absent.toml"), ("table", LOADS, "--edition", "aisc")],
)
def test_bad_input_gets_one_line_and_status_2(steelbook, tmp_path, arguments):
    result = steelbook(*arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout, len(result.stderr.splitlines())) == (2, "", 1)
    assert not list(tmp_path.iterdir())


def test_the_python_api_gives_frames(faster, write):
    assert LOADS in set(api.list_tables()["id"])
    assert api.table_grid(LOADS, field="printed").loc["18", "10 in 25 lb B33"] == "14470"
    cells = api.table_cells(LOADS).set_index(["row", "column"])
    assert [bool(cells.loc[(span, "10 in 25 lb B33"), "marks"]) for span in ("20", "21")] == [
        False,
        True,
    ]
    assert api.compare_editions("cambria-1919", faster, LOADS)["change"].round(9).eq(0.125).all()
    rows = 'title = "T"\n[rows]\nname = "n"\nfrom = 11\nto = 20\n'
    cubes = write("cubes.toml", rows + '[[columns]]\nheading = "Cube"\nformula = "n**3"')
    scan = write(
        "scan.txt", "\n".join(f"{n} {n**3}" for n in range(11, 21)).replace("4096", "4906")
    )
    verdicts = api.verify_file(scan, [cubes])
    assert list(verdicts[verdicts["verdict"] != "agrees"]["row"]) == ["16"]


def test_export_writes_the_format_that_out_ends_in(steelbook, faster, tmp_path):
    assert steelbook("export", faster, "--out", tmp_path / "all.csv").returncode == 0
    assert "Span, ft" in (tmp_path / "all.csv" / f"{LOADS}.csv").read_text(encoding="utf-8")


def test_what_an_edition_gives_in_vain_is_told(steelbook, write):
    write("s.csv", "label,shape,d,b,t,s\nJ1,beam,10,4.66,.31,.31\nC9,channel,8,2.26,.22,.22\n")
    path = write(
        "e.toml",
        'extends = "cambria-1919"\nsections = "s.csv"\ntables = "cambria/angle-properties"\n'
        '[spec]\nfloor_load = "80 psf"',
    )
    told = steelbook("table", LOADS, "--edition", path, "--format", "csv").stderr
    assert "does not depend on floor_load" in told and "leaves out C9" in told
    empty = steelbook("export", path, cwd=path.parent)
    assert empty.returncode == 2 and "no table of it has figures" in empty.stderr
