"""Measure the verifier on the real scans and on our own pages, and print the results as Markdown.

python -m tools.measure_verifier MATERIAL                  # every measure
python -m tools.measure_verifier MATERIAL cells planted    # some of them

MATERIAL holds scans/ (a file for each edition) and data/ (the Kidder and chimney pages).
`pdf` and `ocr` need the books built. Exits with 1 if a target is missed, and 2 on a failure.
"""

import argparse
import sys
import traceback
from pathlib import Path

from .verifier_measures import accuracy, own_pages, speed
from .verifier_measures.material import Material

MEASURES = {
    "speed": speed.whole_scans,
    "cells": accuracy.functions_of_numbers,
    "planted": accuracy.planted_errors,
    "permuted": accuracy.permuted_digits,
    "stress": accuracy.wrong_stress,
    "caught": accuracy.known_errors,
    "chimneys": accuracy.chimneys,
    "pdf": own_pages.text_layer,
    "ocr": own_pages.through_ocr,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("material", type=Path)
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=", ".join(MEASURES))
    parser.add_argument("--build", type=Path, default=Path("build"), help="the built books")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.measures) - set(MEASURES):
        parser.error(f"no measure named {', '.join(sorted(unknown))}")
    if not (arguments.material / "scans").is_dir():
        parser.error(f"{arguments.material} has no folder of scans")
    material = Material(arguments.material, arguments.build)
    print("| Measure | Target | Result | Met |\n|---|---|---|---|")
    missed = False
    for name in arguments.measures or MEASURES:
        for result in MEASURES[name](material):
            print(result.as_markdown(), flush=True)
            missed |= result.met is False
    sys.exit(missed)


if __name__ == "__main__":
    try:
        main()
    except Exception:
        traceback.print_exc()
        sys.exit(2)  # Python's own 1 would pass for a missed target
