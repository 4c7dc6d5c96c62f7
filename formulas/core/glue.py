"""Expression nodes that table files need and SymPy lacks: text, fields, tests of any value."""

import sympy as sp


class Text(sp.Symbol):
    """A quoted string."""

    @property
    def free_symbols(self) -> set[sp.Basic]:
        return set()  # it is no variable, for a formula to bind


class Glue(sp.Expr):
    """A node that SymPy leaves exactly as it was written."""

    is_commutative = True
    is_number = False


class Field(Glue):
    """(record, Text): `section.Ix`."""


class Compare(Glue):
    """(Text operator, left, right)."""


class AllOf(Glue):
    """`and`."""


class AnyOf(Glue):
    """`or`."""


class Negation(Glue):
    """`not`."""


class Choice(Glue):
    """(condition, if true, if false)."""


class Apply(Glue):
    """(Text name, *arguments): one of the evaluator's named functions."""
