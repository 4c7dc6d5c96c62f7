"""Read a number as people type it, exactly, and refuse what could be read in two ways."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from ..errors import InputError

MAX_LENGTH = 100
MAX_EXPONENT = 100

_SIMPLE = re.compile(r"\d*\.?\d+", re.ASCII)  # nearly every figure, so worth a short cut
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_RAISED_FRACTION = re.compile("[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+")
_PLAIN = str.maketrans({"⁄": "/", "∕": "/", "’": "'", "”": '"'} | dict.fromkeys("−‐‑–", "-"))
_INCH_MARK = re.compile(r"""\s*(?:"|''|′′)$""")
_FRACTION = re.compile(r"(?:(\d+)(?: ?- ?| ))?(\d+) ?/ ?(\d+)", re.ASCII)
_DECIMAL = re.compile(r"([\d.,' ]*\d[.,]?)(?:[eE]([-+]?\d+))?", re.ASCII)
_MONTH = r"(?:jan|feb|fév|m[aä]r|mrz|a[pv]r|ma[yi]|ju[nli]|aug|aoû|sep|o[ck]t|nov|d[eé][cz])\w*\.?"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d(?:[ T].*)?|\d\d?([/.-])\d\d?\1(?:\d\d|\d{{4}})(?: .*)?"
    rf"|\d\d?[-./ ]+{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]+\d+",
    re.IGNORECASE,
)
# 1,234 or 1.234: a thousand and more, or a little over one.
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def parse_number(text: str, *, decimal_comma: bool | None = False) -> Fraction:
    """The value of 0.375, 3/8, ⅜, 1-1/2, 1 1/2, 12", 14,470 or 2.9e7.

    `decimal_comma` is the file's convention, or None where the file does not show it.
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"a number may not be longer than {MAX_LENGTH} characters")
    typed = text.strip()
    if decimal_comma is False and _SIMPLE.fullmatch(typed):
        whole, _, decimals = typed.partition(".")
        return Fraction(int(whole + decimals), 10 ** len(decimals))
    plain = _INCH_MARK.sub("", _plain(typed))
    refuse_date(typed)
    sign = -1 if plain.startswith("-") else 1
    unsigned = plain[1:].lstrip() if plain.startswith(("-", "+")) else plain
    if match := _FRACTION.fullmatch(unsigned):
        return sign * _fraction(typed, *match.groups())
    if match := _DECIMAL.fullmatch(unsigned):
        exponent = int(match[2] or 0)
        if abs(exponent) > MAX_EXPONENT:
            raise InputError(f"'{typed}': an exponent may not pass {MAX_EXPONENT}")
        return sign * _decimal(typed, match[1], decimal_comma) * Fraction(10) ** exponent
    raise InputError(f"'{typed}' is not a number" if typed else "a number is missing")


def refuse_date(text: str) -> None:
    """Report 8-Mar or 2024-03-08, which is what a spreadsheet makes of 3/8."""
    if len(text) <= MAX_LENGTH and _DATE.fullmatch(text.strip()):
        raise InputError(
            f"'{text.strip()}' is a date: a spreadsheet has probably turned a fraction into it; "
            "type the decimal, or format the column as text"
        )


def shown_decimal_comma(texts: Iterable[str]) -> bool | None:
    """Whether the figures that can be read in only one way mostly have a comma; None if none."""
    commas = points = 0
    for text in texts:
        figures = text.strip('-+" ')
        match = re.fullmatch(r"(?:\d[\d.,'\s]*)?([.,])\d+", figures[:MAX_LENGTH])
        if match and figures.count(match[1]) == 1 and not _TWO_READINGS.fullmatch(figures):
            commas += match[1] == ","
            points += match[1] == "."
    return None if commas == points else commas > points


def _plain(text: str) -> str:
    # The space keeps 1½ from becoming 11/2.
    text = _RAISED_FRACTION.sub(lambda match: f" {unicodedata.normalize('NFKC', match[0])}", text)
    text = _VULGAR.sub(r" \g<0>", text)
    if any(unicodedata.decomposition(letter).startswith(("<super>", "<sub>")) for letter in text):
        return text  # an exponent or a footnote mark, which must not become one more digit
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).split())


def _fraction(typed: str, whole: str | None, top: str, bottom: str) -> Fraction:
    if not int(bottom):
        raise InputError(f"'{typed}' divides by zero")
    part = Fraction(int(top), int(bottom))
    if whole and part >= 1:
        raise InputError(f"'{typed}' is not a whole number and a proper fraction")
    if not whole and part > 1 and len(top) > 1 and 0 < int(top[1:]) < int(bottom):
        raise InputError(
            f"'{typed}' may mean {top[0]}-{top[1:]}/{bottom}; write it so, or as a decimal"
        )
    return int(whole or 0) + part


def _decimal(typed: str, figures: str, decimal_comma: bool | None) -> Fraction:
    in_doubt = decimal_comma if "." in figures else decimal_comma is None
    if in_doubt and _TWO_READINGS.fullmatch(figures):
        mark = figures[-4]
        raise InputError(
            f"'{typed}' is ambiguous: '{mark}' may mark decimals or thousands; write "
            f"{figures.replace(mark, '')} or {figures[:-4]}{',' if decimal_comma else '.'}"
            f"{figures[-3:]}0"
        )
    marks = {False: ".", True: ",.", None: ".,"}[decimal_comma]
    for mark in marks:
        whole, _, decimals = figures.partition(mark)
        grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*", whole)
        if grouped and re.fullmatch(r"\d*", decimals):
            return Fraction(int(re.sub(r"\D", "", whole) + decimals), 10 ** len(decimals))
    if re.fullmatch(r"[\d.]*,\d+", figures) and not decimal_comma:
        raise InputError(f"'{typed}' has a decimal comma, where a point is expected")
    raise InputError(f"'{typed}' is not a number")
