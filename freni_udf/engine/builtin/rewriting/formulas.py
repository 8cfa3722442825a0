"""Rewriting a whole formula, and the calls in it."""

from __future__ import annotations

import re

from freni_udf.engine.builtin.declaring import BUILTINS, REWRITTEN, WHOLE_RANGES, find, letters_for
from freni_udf.engine.builtin.rewriting.references import ReferenceRewriter
from freni_udf.engine.builtin.rewriting.shapes import (
    converts_text,
    have_one_shape,
    is_boolean,
    is_number,
    is_place,
    is_typed_text,
    joined_parts,
    reads_a_range,
)
from freni_udf.engine.builtin.rewriting.terms import OWN, VALUE_ERROR, Term, number
from freni_udf.engine.builtin.rewriting.variables import without_let
from freni_udf.engine.builtin.support import LEFT_OUT
from freni_udf.engine.unknown import Unsupported, is_excels, no_such_function, refuse_foreign
from freni_udf.expression.tree import (
    OMITTED,
    Call,
    Literal,
    Node,
    Operation,
    Symbol,
    Verbatim,
    call,
    op,
    unwrap,
)
from freni_udf.formulas import CATALOG
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Name, Reference
from freni_udf.xlsx.resolve import REF_ERROR, on_sheet, sheets_of
from freni_udf.xlsx.values import decoded

# formualizer computes these rightly on references, and much faster than we can on long ones.
_QUICK_ON_RANGES = frozenset({"SUM", "MIN", "MAX", "AVERAGE", "COUNT", "COUNTA"})
_QUICK_ON_A_CELL = frozenset({"ISNUMBER", "ISTEXT", "ISERROR"})
_TESTS_RANGES = re.compile("[A-Z]+IFS?$|COUNTBLANK|RANK")
# Excel does not always apply these to each cell of a range: the first in no formula, the second only in an array one.
_NEVER_ON_A_RANGE = frozenset("MROUND QUOTIENT ISEVEN ISODD EDATE EOMONTH CONVERT RANDBETWEEN".split())
_ONLY_IN_AN_ARRAY_FORMULA = frozenset("IF CHOOSE IFERROR IFNA VLOOKUP HLOOKUP INDEX".split())


class Rewriter(ReferenceRewriter):
    """Rewrites the formula of one cell. `TermRewriter` says for which other rows the result holds."""

    def formula(self, tree: Node) -> Term:
        """The whole formula. `tree` has its names resolved and marked."""
        tree, in_array = without_let(tree, {}), self._is_array_formula
        if isinstance(tree, Operation) and tree.operator in ("+", "-") and len(tree.operands) == 2:
            terms = [self.term(operand, "n", in_array) for operand in tree.operands]
            return self._call("FRENI.FINAL.PLUS" if tree.operator == "+" else "FRENI.FINAL.MINUS", terms)
        return self.term(tree, "e", in_array)

    def term(self, node: Node, wanted: str, in_array: bool) -> Term:
        """A part of the formula, for a parameter with the letter `wanted`."""
        if isinstance(node, Symbol):
            return self._named(node.meaning, wanted, in_array)
        if isinstance(node, Operation) and (node.operator == "()" or (node.operator, len(node.operands)) == ("+", 1)):
            inner = node.operands[0]
            if (
                node.operator == "+"
                and wanted in WHOLE_RANGES
                and not in_array
                and is_place(inner)
                and reads_a_range(inner)
            ):
                self.doubts.append("a plus sign before a range")
            return self.term(inner, wanted if node.operator == "()" or wanted != "N" else "e", in_array)
        if isinstance(node, Reference):
            return self._reference(node, wanted, in_array)
        if isinstance(node, Call) and node.name not in CATALOG:
            term = self._builtin(node, wanted, in_array)
        elif isinstance(node, Call):
            terms = [Term(Literal(LEFT_OUT)) if a == OMITTED else self.term(a, OWN, in_array) for a in node.arguments]
            rewritten = Call(node.name, tuple(term.node for term in terms), node.site)
            term = Term(self.host.own_call(rewritten), any(term.may_be_array for term in terms))
        elif isinstance(node, Operation) and node.operator in (":", " "):
            term = self._opened(self.place(node, in_array), wanted, in_array)
        elif isinstance(node, Operation):
            term = self._operation(node, in_array)
        else:
            term = self._leaf(node, wanted)
        if wanted in "NB" and not (is_number(node) or (wanted == "B" and is_boolean(node)) or is_place(node)):
            return Term(self.host.call(f"FRENI.TYPED.{wanted}", term.node), term.may_be_array)
        return term

    def _named(self, meaning: Node, wanted: str, in_array: bool) -> Term:
        """What a name or a variable stands for is computed as an array formula, wherever it is used."""
        if is_place(meaning):
            return self.term(meaning, wanted, in_array)
        was_array, self._is_array_formula = self._is_array_formula, True
        term = self.term(meaning, wanted, True)
        self._is_array_formula = was_array
        return term

    def _leaf(self, node: Node, wanted: str) -> Term:
        if isinstance(node, Name):
            raise Unsupported(f"the variable {node}")
        if node == OMITTED:
            return Term(number(0) if wanted in "NB" else self.host.call("FRENI.BLANK"))
        if isinstance(node, Literal) and isinstance(node.value, str) and decoded(node.value) != node.value:
            pieces = (self.host.call("CHAR", number(ord(c))) if c < " " else Literal(c) for c in decoded(node.value))
            return Term(self.host.call("CONCATENATE", *pieces))
        return Term(node, isinstance(node, Verbatim) and node.text.startswith("{"))

    def _listed(self, node: Call) -> list[Node]:
        """The arguments, with a union of ranges or First:Last!A1 as one argument for each range."""
        listed: list[Node] = []
        for part in (part for argument in node.arguments for part in joined_parts(argument, ",")):
            if isinstance(part, Reference) and ":" in (part.sheet or ""):
                listed += [on_sheet(part, s.name) for s in sheets_of(self.book, part, self.sheet)] or [REF_ERROR]
            else:
                listed.append(part)
        return listed

    def _builtin(self, node: Call, wanted: str, in_array: bool) -> Term:
        refuse_foreign(self.book, node)
        name, arguments = function_key(node), list(node.arguments)
        if name == "SINGLE" and len(arguments) == 1:
            return Term(self.host.call("FRENI.FIRST", self.term(arguments[0], "e", False).node))
        builtin = None if name in REWRITTEN or name.startswith("FRENI.") else find(name)
        declared = builtin.letters if builtin else REWRITTEN.get(name)
        if declared is None:
            raise Unsupported(f"the function {name}") if is_excels(node) else no_such_function(node)
        if declared in ("N*N", "B*B", "r*r", "nr*r"):
            arguments = self._listed(node)
        letters = letters_for(declared, len(arguments))
        if letters is None:
            raise Unsupported(f"{name} with {len(arguments)} argument{'s' * (len(arguments) != 1)}")
        if name in _NEVER_ON_A_RANGE and OMITTED in arguments:
            return Term(Verbatim("#N/A"))
        if name in ("VLOOKUP", "HLOOKUP", "MATCH") and is_typed_text(arguments[1]):
            return Term(VALUE_ERROR)
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            return self._position(name, arguments, in_array)
        if name in ("OFFSET", "INDIRECT") or (name == "INDEX" and self._needs_its_place(node, wanted, in_array)):
            return self._opened(self.place(node, in_array), wanted, in_array)
        if name in _QUICK_ON_RANGES and (long_ranges := self._long_ranges(arguments)):
            return Term(op("+", call(name, *long_ranges), number(0)))
        if name in _QUICK_ON_A_CELL and isinstance(arguments[0], Reference) and arguments[0].is_one_cell:
            return Term(call(name, self.term(arguments[0], "e", in_array).node))
        if name in ("N", "T") and isinstance(target := unwrap(arguments[0]), Reference):
            arguments = [call("INDEX", target, number(1), number(1))] if not target.is_one_cell else arguments
        if name in ("IF", "CHOOSE"):
            return self._choice(node, name, wanted, in_array)
        term = self._plain_call(name, arguments, letters, in_array)
        if name in ("INDEX", "XLOOKUP") and is_place(node) and not in_array and wanted not in WHOLE_RANGES + OWN:
            return Term(self.host.call("FRENI.ONE", term.node))
        return term

    def _plain_call(self, name: str, arguments: list[Node], letters: str, in_array: bool) -> Term:
        sees_left_out = name in BUILTINS and BUILTINS[name].sees_left_out
        terms = [
            Term(Literal(LEFT_OUT))
            if a == OMITTED and sees_left_out
            else self.term(a, letter, in_array or letter == "a")
            for a, letter in zip(arguments, letters)
        ]
        deciding = 1 if name == "INDEX" else 0
        self._note_doubts(name, arguments, deciding, in_array and bool(terms) and terms[deciding].may_be_array)
        if not self.host.is_careful and not any(term.may_be_array for term in terms):
            # formualizer's own are quicker, and right on these arguments.
            is_logic = name in ("AND", "OR") and all(map(is_boolean, arguments))
            if is_logic or (name in ("IFERROR", "ISERROR") and not converts_text(arguments[0])):
                return Term(call(name, *(term.node for term in terms)))
        if name in ("IFERROR", "IFNA") and terms[1].may_be_array and not terms[0].may_be_array:
            return self._call(f"FRENI.{name}", terms)
        if name == "SUBTOTAL":
            places = (Term(self.place(argument, in_array)) for argument in arguments[1:])
            return self._call("FRENI.SUBTOTAL", [terms[0], *(t for pair in zip(places, terms[1:]) for t in pair)])
        if _TESTS_RANGES.match(name):
            is_doubtful = (letter == "r" and not isinstance(a, Reference) for a, letter in zip(arguments, letters))
            terms = [self._call("FRENI.RANGE", [term]) if yes else term for term, yes in zip(terms, is_doubtful)]
        if name in ("COUNTIF", "COUNTIFS", "COUNTBLANK") and is_place(arguments[0]):
            size = self.host.call("FRENI.SIZE", self.place(arguments[0], in_array))
            return self._call("FRENI.COUNTIFS", [Term(size), *terms, *[Term(Literal(""))] * (name == "COUNTBLANK")])
        if name in ("SUMIF", "AVERAGEIF") and len(arguments) == 3 and not have_one_shape(arguments[0], arguments[2]):
            places = (Term(self.place(argument, in_array)) for argument in (arguments[2], arguments[0]))
            terms[2] = self._call(
                "FRENI.RANGE", [self._opened(self._call("FRENI.RESIZED", [*places]).node, "r", in_array)]
            )
        return self._call(name, terms)

    def _note_doubts(self, name: str, arguments: list[Node], deciding: int, is_array: bool) -> None:
        ranges = [a for a in map(unwrap, arguments) if isinstance(a, Reference) and not a.is_one_cell]
        if name in _NEVER_ON_A_RANGE and ranges:
            self.doubts.append(f"{name} of a range")
        is_entered_plainly = name in _ONLY_IN_AN_ARRAY_FORMULA and not self._is_array_formula
        if is_entered_plainly and is_array and reads_a_range(arguments[deciding]):
            self.doubts.append(f"{name} of a range, in a formula that was not entered as an array")

    def _choice(self, node: Call, name: str, wanted: str, in_array: bool) -> Term:
        """On one value, formualizer's own, which passes a range on and skips the other branches."""
        test = self.term(node.arguments[0], "v", in_array)
        if test.may_be_array:
            self._note_doubts(name, list(node.arguments), 0, in_array)
            chosen = self._call(name, [test, *(self.term(branch, "e", True) for branch in node.arguments[1:])]).node
            return Term(self.host.call("FRENI.TYPED.N", chosen) if wanted == "N" and is_place(node) else chosen, True)
        # Unless a branch is a reference, `term` converts the result as a whole.
        passed = wanted if is_place(node) or wanted not in "NB" else "r"
        branches = [self.term(branch, passed, in_array) for branch in node.arguments[1:]]
        condition = self._converted("BOOLEAN" if name == "IF" else "NUMBER", test.node, node.arguments[0])
        return Term(call(name, condition, *(b.node for b in branches)), any(b.may_be_array for b in branches))
