"""An edition's specification: constants with units, and formulas by name or expression."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError, suggestion
from ..units import NUMBER, Quantity, describe, metric, parse_quantity
from .toml_file import plain_key

# A constant this many times its parent's is a slip of the unit, as "18 psi" is for "18 ksi".
IMPLAUSIBLE_RATIO = 100
_SHARES = {"fillet_share"}  # not every name that ends so: a user's own may mean anything


@dataclass(frozen=True)
class Setting:
    """One key of [spec]. A formula has no quantity."""

    text: str
    quantity: Quantity | None
    file: Path

    def same_as(self, other: "Setting | None") -> bool:
        if other and self.quantity and other.quantity:
            return self.quantity.base == other.quantity.base
        return other is not None and self.text == other.text

    def shown(self, units: str) -> str:
        if self.quantity is None:
            return self.text
        unit = metric(self.quantity.unit) if units == "si" else self.quantity.unit
        if unit == self.quantity.unit:
            return str(self.quantity)
        return f"{float(f'{float(self.quantity.base / unit.ratio):.4g}'):,.10g} {unit}"


def read_settings(
    given: Mapping[str, str],
    file: Path,
    inherited: Mapping[str, Setting],
    new_names: Collection[str] | None = None,
) -> dict[str, Setting]:
    """The settings of one file. Those that its parent lacks must be among `new_names`."""
    settings: dict[str, Setting] = {}
    for key, text in given.items():
        name = plain_key(key) if plain_key(key) in inherited else key
        try:
            if name in settings and settings[name].text != text.strip():
                raise InputError(f"'{name}' is given twice")
            if name not in inherited and new_names is not None and name not in new_names:
                hint = suggestion(name, inherited)
                raise InputError(f"no table of this edition uses such a constant{hint}")
            is_formula = name.endswith("_formula")
            quantity = None if is_formula else _quantity(name, text, inherited.get(name))
        except InputError as error:
            raise error.at(file, f"spec.{key}") from None
        settings[name] = Setting(text.strip(), quantity, file)
    return settings


def _quantity(name: str, text: str, parent: Setting | None) -> Quantity:
    if parent is None or parent.quantity is None:
        return parse_quantity(text)
    before, example = parent.quantity, f'as in "{parent.text}"'
    try:
        quantity = parse_quantity(text)
    except InputError as error:
        raise InputError(f"{error.cause}; write it {example}") from None
    if quantity.unit.dimension != before.unit.dimension:
        if quantity.unit.dimension == NUMBER:
            raise InputError(f"'{text}' needs a unit, {example}")
        found, needed = describe(quantity.unit.dimension), describe(before.unit.dimension)
        raise InputError(f"'{text}' is {found}, where {needed} is needed, {example}")
    if name in _SHARES:
        if not 0 <= quantity.base <= 1:
            raise InputError(f"'{text}' must be from 0 to 1")
    elif before.base > 0:
        if quantity.base <= 0:
            raise InputError(f"'{text}' must be greater than zero")
        if not 1 / IMPLAUSIBLE_RATIO < quantity.base / before.base < IMPLAUSIBLE_RATIO:
            raise InputError(
                f"'{text}' differs from the parent's \"{parent.text}\" by a factor of"
                f" {IMPLAUSIBLE_RATIO} or more; check the unit"
            )
    return quantity
