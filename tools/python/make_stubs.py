"""make_stubs.py NATIVE_MODULE: writes a type stub beside each source of the built package.

A stub is its source without the bodies, and with every setting spelled out from the table: as a keyword where a
function `takes_settings`, and as a property where a class `has_settings`.
"""

import ast
import importlib.util
import sys
from pathlib import Path
from typing import Any

Row = tuple[str, str, str, int, list[str], bool, bool]
Tables = dict[str, list[Row]]

PRELUDE = """import os
import typing
import numpy
import numpy.typing
_Read = typing.TypeVar("_Read")
_Given = typing.TypeVar("_Given")
class _Property(typing.Generic[_Read, _Given]):
    def __get__(self, view: object, kind: object) -> _Read: ...
    def __set__(self, view: object, value: _Given) -> None: ...
"""
ARRAY = "typing.Sequence[float] | numpy.typing.NDArray[typing.Any]"
MATRIX = f"typing.Sequence[typing.Sequence[float]] | {ARRAY}"
OF_WHOLE_SCENES = {"look": 'typing.Literal["plain", "catalogue"]', "floor": "bool", "shadow_floor": "bool",
                   "normalize": "bool", "lights": "typing.Any", "root": "str | os.PathLike[str] | None"}


def given_type(row: Row) -> str:
    name, _, kind, length, choices, is_optional, takes_one_for_all = row
    single = {"flag": "bool", "choice": f"typing.Literal{choices}", "integer": "int", "number": "float",
              "text": "str | int | None", "file": "str | os.PathLike[str] | None"}
    if kind == "file" and name != "brdf":  # A mesh or an array will do too.
        taken = "typing.Any"
    elif length == 1:
        taken = single[kind]
    else:
        taken = MATRIX if length == 16 or name == "intrinsics" else ARRAY
        taken += " | float" * (takes_one_for_all or kind == "list") + " | str" * (kind == "color")
    return taken + " | None" * is_optional


def read_type(row: Row) -> str:
    _, _, kind, length, _, is_optional, _ = row
    if length == 1:
        return "str | None" if kind in ("text", "file") else given_type(row)
    numbers = "tuple[int, ...]" if kind == "integer" else "tuple[float, ...]"
    return ("numpy.typing.NDArray[numpy.float64]" if length == 16 else numbers) + " | None" * is_optional


def keywords(tables: Tables, sections: list[str]) -> dict[str, str]:
    types = {row[0]: given_type(row) for section in sections for row in tables[section]}
    return {**types, **OF_WHOLE_SCENES} if "render" in sections else types


def properties(rows: list[Row]) -> list[ast.stmt]:
    lines = [f"{row[0]}: _Property[{read_type(row)}, {given_type(row)}]\n{row[1]!r}\n" for row in rows]
    return ast.parse("".join(lines)).body


def buffer_attributes(buffers: dict[str, tuple[str, str]]) -> list[ast.stmt]:
    lines = [f"{name}: {values if values == 'str' else f'numpy.typing.NDArray[numpy.{values}]'}\n{help!r}\n"
             for name, (values, help) in buffers.items()]
    return ast.parse("".join(lines)).body


def option_type(row: Row, use: str, is_repeated: bool) -> str:
    if is_repeated:
        return "typing.Mapping[str, typing.Iterable[typing.Any]]"
    if use == "output":
        return "bool"
    return "typing.Any" if row[2] == "file" else given_type(row) + ' | typing.Literal["auto"]' * row[5]


def command_function(name: str, purpose: str, settings: str, options: list[tuple[Row, str, bool, bool]]) -> str:
    """As _commands.py makes it."""
    placed: list[str] = []
    named = ["camera: typing.Mapping[str, typing.Any] | None = None"] * (settings == "one frame")
    for row, use, is_required, is_repeated in options:
        if row[0] != "output":
            parameter = f"{row[0]}: {option_type(row, use, is_repeated)}{'' if is_required else ' | None = None'}"
            (placed if use == "positional" or is_required or is_repeated else named).append(parameter)
    sections = ["material"] if settings == "material" else ["render", "camera", "object", "material"]
    parameters = ", ".join([*placed, *["*"] * bool(named), *named, "**settings"])
    result = "Sheet" if name in ("compare", "lesson") else "Result"
    decorator = f"@takes_settings({', '.join(map(repr, sections))})"
    return f"{decorator}\ndef {name}({parameters}) -> {result}:\n    {purpose!r}\n"


class StubMaker(ast.NodeTransformer):
    def __init__(self, tables: Tables, buffers: dict[str, tuple[str, str]]) -> None:
        self.tables, self.buffers = tables, buffers

    @staticmethod
    def take_sections(node: Any, decorator: str) -> list[str]:
        for each in node.decorator_list:
            if isinstance(each, ast.Call) and ast.unparse(each.func) == decorator:
                node.decorator_list.remove(each)
                return [ast.literal_eval(argument) for argument in each.args]
        return []

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.ClassDef:
        self.generic_visit(node)
        node.body = [each for each in node.body if not ast.unparse(each).startswith(("__slots__", "if not TYPE_"))]
        for section in self.take_sections(node, "has_settings"):
            node.body += properties(self.tables[section])
        if [ast.unparse(each) for each in node.decorator_list] == ["has_buffers"]:
            node.decorator_list = []
            node.body += buffer_attributes(self.buffers)
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.FunctionDef:
        sections = self.take_sections(node, "takes_settings")
        if sections:
            node.args.kwarg = None
        for name, annotation in keywords(self.tables, sections).items():
            node.args.kwonlyargs.append(ast.arg(name, ast.parse(annotation, mode="eval").body))
            node.args.kw_defaults.append(ast.Constant(...))
        node.body = node.body[:1] if ast.get_docstring(node) else [ast.Expr(ast.Constant(...))]
        return node


def main(native_file: Path) -> None:
    # The module is loaded without its package, which needs NumPy.
    spec = importlib.util.spec_from_file_location("_native", native_file)
    assert spec is not None and spec.loader is not None
    native = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(native)
    maker = StubMaker(native.setting_tables(), native.buffers)
    for source in sorted(native_file.parent.glob("*.py"), reverse=True):
        text = source.read_text(encoding="utf-8")
        if source.name == "__init__.py":
            commands = native.command_table()
            text = text[:text.index("globals()")] + f"__all__ += {[row[0] for row in commands]}\n"
            text += "".join(command_function(*row) for row in commands)
        stub = ast.unparse(maker.visit(ast.parse(text))).replace("from __future__ import annotations\n", "")
        prelude = PRELUDE if "_settings(" in text or "@has_buffers" in text else ""
        source.with_suffix(".pyi").write_text(prelude + stub + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
