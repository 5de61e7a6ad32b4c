"""The library reference, as Markdown made from the docstrings."""

import inspect
import re
from collections.abc import Iterator
from importlib import import_module
from typing import Any

PACKAGES = [
    "core",
    "data",
    "text",
    "automata",
    "classify",
    "lm",
    "latent",
    "sequence",
    "neural",
    "semantics",
    "constituency",
    "dependency",
    "translation",
    "discourse",
    "extraction",
    "qa",
    "summarise",
    "grounding",
    "views",
    "widgets",
    "exercises",
]


def _prose(thing: Any) -> str:
    """Give a docstring with only its `code` as markup, so that <s> and P[i] * x stay text."""
    text = inspect.getdoc(thing) or ""
    if text.startswith(f"{getattr(thing, '__name__', '')}("):  # one that Python made up
        return ""
    parts = re.split(r"(`[^`]+`)", text)
    parts[::2] = [re.sub(r"[\\*_<>\[\]$|#~&%{:]", r"\\\g<0>", part) for part in parts[::2]]
    return re.sub(r"(?m)^ +", "", "".join(parts))


def _call(name: str, function: Any) -> str:
    """Give the parameters and their defaults, without the types."""

    def shown(parameter: inspect.Parameter) -> str:
        default = parameter.default
        written = getattr(default, "__name__", None) or repr(default)
        bare = str(parameter.replace(annotation=parameter.empty, default=parameter.empty))
        return (
            bare
            if default is parameter.empty
            else f"{bare}={'…' if len(written) > 30 else written}"
        )

    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception, whose constructor is Python's own
        return name
    return f"{name}({', '.join(shown(p) for p in parameters if p.name != 'self')})"


def _members(kind: type) -> Iterator[str]:
    found: dict[str, Any] = {}
    for ancestor in reversed(kind.__mro__):
        found |= vars(ancestor) if ancestor.__module__.startswith("nlpbook") else {}
    for name, member in found.items():
        if name.startswith("_"):
            continue
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            method = getattr(kind, name)
            yield f"- `.{_call(name, method)}` {' '.join(_prose(method).split())}"
        elif isinstance(member, property) or type(member).__name__ == "cached_property":
            yield f"- `.{name}` {' '.join(_prose(member).split())}"


def library_reference() -> str:
    blocks = []
    for package in PACKAGES:
        module = import_module(f"nlpbook.{package}")
        blocks += [f"## nlpbook.{package}", _prose(module)]
        things = {name: getattr(module, name) for name in sorted(module.__all__, key=str.lower)}
        for name, thing in things.items():
            if callable(thing):
                blocks += [f"**`{_call(name, thing)}`**\\\n{_prose(thing)}".removesuffix("\\\n")]
                blocks += ["\n".join(_members(thing))] if inspect.isclass(thing) else []
        if constants := [f"`{name}`" for name, thing in things.items() if not callable(thing)]:
            blocks.append(f"Constants: {', '.join(constants)}.")
    return "\n\n".join(blocks)
