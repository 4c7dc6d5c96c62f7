"""Tables of columns and girders: the books' figures, their limits, and a changed specification."""

import re
from collections import defaultdict

import pytest

from steelbook.compute import compute_table

CAMBRIA = [
    f"cambria/{name}-columns" for name in ("beam", "plate-angle", "latticed", "plate-channel")
]
AISC = [f"aisc/{name}-columns" for name in ("h", "plate-angle", "plate-channel")]
AISC += ["aisc/angle-struts", "aisc/double-angle-struts"]
GIRDERS = ["cambria/box-girders", "cambria/plate-girders"]


def loads(computed):
    """(member and axis, length in feet, cell) of every load."""
    for row, column, cell in computed.cells():
        if column.unit == "kips":
            if re.fullmatch(r"\d+", row.key):
                yield column.key, int(row.key), cell
            else:
                axis, _, length = column.key.rpartition(" ")
                yield f"{row.key} {axis}".strip(), int(length), cell


def edition(folder, parent, spec):
    path = folder / "edition.toml"
    path.write_text(f'extends = "{parent}"\n[spec]\n{spec}\n')
    return path


@pytest.mark.parametrize("id", [*CAMBRIA, *AISC, *GIRDERS, "cambria/cast-iron-columns"])
def test_loads_are_positive_and_never_rise_with_length(table, id):
    members = defaultdict(dict)
    for member, length, cell in loads(table(id)):
        members[member][length] = cell.value
    assert len(members) > 30
    for by_length in members.values():
        values = [by_length[length] for length in sorted(by_length)]
        assert values == sorted(values, reverse=True)
        assert values[-1] > 0


@pytest.mark.parametrize("id", [*CAMBRIA, "cambria/cast-iron-columns"])
def test_a_safety_factor_of_five_takes_a_fifth_off_every_load(table, tmp_path, id):
    moving = compute_table(id, edition(tmp_path, "cambria-1919", "safety_factor = 5"))
    expected = [0.8 * cell.value for _, _, cell in loads(table(id))]
    assert [cell.value for _, _, cell in loads(moving)] == pytest.approx(expected)
    assert moving.altered


@pytest.mark.parametrize("id", [*CAMBRIA, *AISC])
def test_another_column_formula_reaches_every_load(table, tmp_path, id):
    parent = "aisc-1927" if id in AISC else "cambria-1919"
    # Osborn's highway formula allows more than either book at every l/r.
    osborn = compute_table(id, edition(tmp_path, parent, 'column_formula = "osborn_highway"'))
    pairs = list(zip(loads(osborn), loads(table(id)), strict=True))
    assert pairs
    assert all(new.value > old.value for (_, _, new), (_, _, old) in pairs)
    assert any("22000" in equation.latex for equation in osborn.equations)


@pytest.mark.parametrize(
    ("id", "column"),
    [("cambria/column-strength", "Safe stress"), ("aisc/column-stress", "Stress")],
)
def test_another_column_formula_reaches_the_tables_of_stress(tmp_path, id, column):
    parent, row = ("aisc-1927", "120") if id.startswith("aisc") else ("cambria-1919", "10.0")
    computed = compute_table(id, edition(tmp_path, parent, 'column_formula = "area_1920"'))
    assert computed.cell(row, column).value == 16000 - 70 * 120


@pytest.mark.parametrize(
    ("member", "weight", "area"),
    [
        ("3 × 2-1/2 × 1/2, web 8 × 1/2", "47.6", "14.00"),
        ("4 × 3 × 7/8, web 8 × 7/8", "97.0", "28.44"),
        ("7 × 3-1/2 × 1, web 20 × 1", "197.2", "58.00"),
    ],
)
def test_cambrias_weights_and_areas(table, member, weight, area):
    dimensions = table("cambria/plate-angle-column-dimensions")
    assert [dimensions.cell(member, key).printed for key in ("Weight", "Area")] == [weight, area]


def test_cambrias_loads_run_from_l_over_r_30_to_150(table):
    # The 10 in 25 lb beam has I' = 6.89 on 7.37 sq in, so r = .967: 2.4 ft to 12.1 ft.
    found = {L: c.value for m, L, c in loads(table(CAMBRIA[0])) if m == "10 in 25 lb B33"}
    assert list(found) == list(range(3, 13))
    assert found[10] == pytest.approx(7.37 * 12.5 / (1 + 120**2 * 7.37 / 6.89 / 36000), rel=2e-3)


def test_aiscs_rule_stands_at_120_and_its_loads_end_at_200(table):
    columns = table("aisc/h-columns")
    radius = columns.cell("Axis 2-2 r", "8 in 32 lb H8").value
    found = {L: cell for member, L, cell in loads(columns) if member == "8 in 32 lb H8"}
    assert 12 * max(found) / radius <= 200 < 12 * (max(found) + 2) / radius
    assert all(bool(cell.marks) == (12 * L / radius > 120) for L, cell in found.items())


def test_latticed_channels_are_never_weaker_sideways(table):
    properties = table("cambria/latticed-column-properties")
    spacing = table("cambria/channel-spacing")
    for row in next(properties.grids()).rows:
        strong, weak = (properties.cell(row.key, f"Axis {a} I").value for a in ("2-2", "1-1"))
        assert weak <= strong < 1.13 * weak
        assert 0 <= properties.cell(row.key, "D").value - spacing.cell(row.key, "D").value < 0.25
    assert properties.cell("15 in 55 lb C53", "Axis 1-1 I").value == pytest.approx(860.4, abs=0.15)


def test_series_a_is_weaker_sideways_and_series_b_nearly_balanced(table):
    """As Cambria says of them on p. 223, which bounds the spacings that we chose."""
    for sheet in table("cambria/plate-channel-column-properties").sheets:
        (grid,) = sheet.grids
        keys = [column.key for column in grid.columns]
        middle = grid.cells[len(grid.cells) // 2]
        share = middle[keys.index("Axis 2-2 r")].value / middle[keys.index("Axis 1-1 r")].value
        assert (0.75 < share < 0.9) if "Series A" in sheet.title else (0.9 < share < 1.15)


def test_a_girder_works_at_15000_psi_on_its_net_section(table):
    girders, member = table("cambria/box-girders"), "10 in 25 lb B33, covers 12 × 1/2"
    modulus = girders.cell("Net S", member).value
    assert girders.cell("20", member).value == pytest.approx(8 * 15 * modulus / 240)
    # 5 f L² / 24 E d = L / 360 at 23.6 ft for a depth of 11 in.
    assert [girders.cell(span, member).marks for span in ("23", "24")] == [(), ("plaster",)]


def test_a_load_beyond_the_bare_web_is_marked(table):
    # Cambria, p. 95, measures a girder's web between its rivets: 24.25 - 3.875 in here.
    # 2 p d t with p = 12000 / (1 + (20.375 / .375)² / 1500) is 72.8 kips.
    member = "5 × 3-1/2 × 3/8, web 24 × 3/8"
    cells = [cell for name, _, cell in loads(table("cambria/plate-girders")) if name == member]
    assert {"web" in cell.marks for cell in cells} == {True, False}
    assert all(("web" in cell.marks) == (cell.value > 72.8) for cell in cells)
