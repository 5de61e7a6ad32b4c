"""The library's own source, for reading in a lecture."""

import inspect
import textwrap
from dataclasses import dataclass
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from nlpbook.core import InputError
from nlpbook.core.errors import excerpt


@dataclass(frozen=True, repr=False)
class Listing:
    """Source code, which a notebook shows highlighted."""

    source: str

    def _repr_html_(self) -> str:
        # JupyterLab and the website both colour Pygments' classes to suit their theme.
        formatter = HtmlFormatter(
            cssclass="highlight nlpbook-listing tex2jax_ignore mathjax_ignore"
        )
        return highlight(self.source, PythonLexer(), formatter)

    def __repr__(self) -> str:
        return self.source


def listing(function: Any, *more: Any) -> Listing:
    """Show the source of functions, methods or classes, highlighted."""
    items = (function, *more)
    sources, owners = list(map(_source, items)), list(map(_class_name, items))
    if len(set(owners)) > 1:  # or two methods of one name could not be told apart
        sources = [f"# In {owner}\n" * bool(owner) + text for owner, text in zip(owners, sources)]
    return Listing("\n\n".join(sources).rstrip())


def _source(item: Any) -> str:
    try:
        return textwrap.dedent(inspect.getsource(item))
    except (TypeError, OSError):
        raise InputError(
            f"There is no Python source for {excerpt(item)}. Pass a function or a class "
            "without calling it, as in listing(viterbi)."
        ) from None


def _class_name(item: Any) -> str:
    """Give the class of a method, and "" for anything else."""
    return getattr(item, "__qualname__", "").split("<locals>.")[-1].rpartition(".")[0]
