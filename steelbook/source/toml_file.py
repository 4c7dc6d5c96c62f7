"""Read a TOML file as people save it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..inputs.text import read_text

MAX_BYTES = 1_000_000


def read_toml(path: Path) -> dict[str, Any]:
    # Text pasted from a web page or a word processor brings no-break spaces.
    text = read_text(path, limit=MAX_BYTES).replace("\u00a0", " ")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.fullmatch(r"(.*) \(at (.*)\)", str(error), re.S)
        cause, place = found.groups() if found else (str(error), "")
        raise InputError(f"not valid TOML: {cause}{_hint(text, place)}", path, place) from None
    except (RecursionError, ValueError):
        raise InputError("holds a value too long or too deeply nested to read", path) from None


def plain_key(key: str) -> str:
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def _hint(text: str, place: str) -> str:
    found = re.match(r"line (\d+)", place)
    line = text.split("\n")[int(found[1]) - 1] if found else ""
    if re.search("[“”‘’]", line):
        return '; use straight quotes ("), not curly ones'
    if re.search(r'=\s*"[^"]*\\', line):
        return "; write a path with / or in single quotes"
    if re.search(r"=\s*\d+,\d", line):
        return "; write numbers with a decimal point and no commas"
    if re.search(r"=\s*[^\s\"'\[{].*[A-Za-z/\"]|\d/\d|[¼-¾⅐-⅞]", line):
        return '; text, fractions and values with units go in quotes, as in "18 ksi"'
    return ""
