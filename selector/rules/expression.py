"""Parsing an expression against a whitelist. Its text never reaches `eval`."""

import ast
import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from selector.errors import InputError, quoted

MAX_LENGTH = 2000
MAX_DEPTH = 30

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.USub: "neg",
    ast.Not: "not",
    ast.And: "and",
    ast.Or: "or",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.In: "in",
    ast.NotIn: "not in",
}


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    """`op` is an operator, "if", "literal", "name" or "call"; `value` is the literal or name."""

    op: str
    args: tuple["Node", ...] = ()
    value: Any = None
    column: int = 1

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()


def parse(text: str) -> Node:
    """The expression's tree, or an InputError that gives the character at fault."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the expression has {len(text)} characters; the limit is {MAX_LENGTH}")
    one_line = text.replace("\n", " ").replace("\r", " ").strip()
    if "#" in one_line and not any(quote in one_line for quote in "'\""):
        raise fault(one_line.index("#") + 1, "'#' is not allowed in an expression")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            tree = ast.parse(one_line, mode="eval").body
    except SyntaxError as error:
        where = error.offset or len(one_line)
        raise fault(where, f"cannot read {quoted(one_line)}: {error.msg}") from None
    except (ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot read {quoted(one_line)} as an expression") from None
    return _convert(tree, one_line, 1)


def fault(column: int, problem: str) -> InputError:
    return InputError(f"character {column}: {problem}")


def _convert(tree: ast.expr, text: str, depth: int) -> Node:
    column = tree.col_offset + 1
    if depth > MAX_DEPTH:
        raise fault(column, f"the expression is nested deeper than {MAX_DEPTH} levels")

    def node(op: str, *args: ast.expr, value: Any = None) -> Node:
        return Node(op, tuple(_convert(arg, text, depth + 1) for arg in args), value, column)

    match tree:
        case ast.Constant() if (literal := _literal(tree)) is not None:
            return node("literal", value=literal)
        case ast.List(members) if members and None not in (items := tuple(map(_literal, members))):
            return node("literal", value=items)
        case ast.Name() | ast.Attribute() if name := _dotted_name(tree):
            return node("name", value=name)
        case ast.Call(ast.Name(name), args, []):
            return node("call", *args, value=name)
        case ast.IfExp(condition, then, otherwise):
            return node("if", condition, then, otherwise)
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return node(_OPERATORS[type(op)], left, right)
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return node(_OPERATORS[type(op)], operand)
        case ast.BoolOp(op, operands):
            return node(_OPERATORS[type(op)], *operands)
        case ast.Compare(first, ops, others) if all(type(op) in _OPERATORS for op in ops):
            links = tuple(
                node(_OPERATORS[type(op)], left, right)
                for left, op, right in zip([first, *others], ops, others, strict=False)
            )
            return links[0] if len(links) == 1 else Node("and", links, None, column)
    hint = "; write a power as **" if isinstance(getattr(tree, "op", None), ast.BitXor) else ""
    found = quoted(ast.get_source_segment(text, tree) or text)
    raise fault(column, f"{found} is not allowed in an expression{hint}")


def _literal(tree: ast.expr) -> float | str | None:
    match tree:
        case ast.Constant(str(text)):
            return text
        case ast.Constant(bool()):
            return None
        case ast.Constant(int(number) | float(number)) if number < 1e300 and math.isfinite(number):
            return float(number)
    return None


def _dotted_name(tree: ast.expr) -> str | None:
    words = []
    while isinstance(tree, ast.Attribute):
        words.append(tree.attr)
        tree = tree.value
    return ".".join([tree.id, *reversed(words)]) if isinstance(tree, ast.Name) else None
