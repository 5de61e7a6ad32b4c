"""An explorer: inputs above a stepper that is recomputed as they change."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import ipywidgets as widgets

from nlpbook.core import InputError
from nlpbook.core.checks import as_list
from nlpbook.core.errors import excerpt
from nlpbook.views import Scene, Stepper, show
from nlpbook.views.stepper import script_element
from nlpbook.widgets.fields import Field

_STYLE = """<style>
.nlpbook-explorer textarea { font-family: var(--jp-code-font-family, monospace); white-space: pre; }
.nlpbook-explorer .nlpbook-picture { margin: 0; }
.nlpbook-explorer .widget-html-content { min-width: 0; line-height: normal; }
.nlpbook-explorer .nlpbook-script { display: none; }
.nlpbook-problem { margin: 0 0 0.4em 7.2em; padding: 0.3em 0.6em; max-width: 52em;
  border-left: 4px solid var(--jp-error-color1, #d32f2f); overflow-wrap: anywhere; }
</style>"""


class Explorer(widgets.VBox):
    """The widget that `explore` returns. `fields[name].control` is the input for `name`."""

    def __init__(
        self, function: Callable[..., Any], inputs: Mapping[str, Any], examples: Any
    ) -> None:
        self.function = function
        self.fields = {name: Field(name, value) for name, value in inputs.items()}
        first = {name: field.read() for name, field in self.fields.items()}
        self.examples = _name_examples(first, examples)
        self.picture = widgets.HTML().add_class("nlpbook-picture")
        self._choosing = False

        # A script inside an HTML widget never runs, but one inside an Output widget does.
        page = {"text/html": _STYLE + script_element()}
        script = widgets.Output(
            outputs=[{"output_type": "display_data", "data": page, "metadata": {}}]
        )
        rows = [part for field in self.fields.values() for part in (field.control, field.message)]
        if len(self.examples) > 1:
            menu = Field("example", list(self.examples)).control
            menu.observe(lambda change: self._choose(change.new), "value")
            rows.insert(0, menu)
        super().__init__([*rows, self.picture, script.add_class("nlpbook-script")])
        self.add_class("nlpbook-explorer")
        for field in self.fields.values():
            field.control.observe(partial(self._recompute, field), "value")
        self._recompute(next(iter(self.fields.values())))

    def _choose(self, name: str) -> None:
        self._choosing = True
        try:
            for key, value in self.examples[name].items():
                self.fields[key].write(value)
        finally:
            self._choosing = False
        self._recompute(next(iter(self.fields.values())))

    def _recompute(self, edited: Field, _change: Any = None) -> None:
        """Redraw, or else put the message beside the input at fault and keep the last picture."""
        if self._choosing:
            return
        culprit, problem = edited, ""
        try:
            values = {}
            for name, culprit in self.fields.items():
                values[name] = culprit.read()
            culprit = edited
            self.picture.value = show(self.function(**values)).element()
        except Exception as error:  # the function is the reader's, and may raise anything
            problem = _explain(error)
        for field in self.fields.values():
            field.report(problem if field is culprit else "")

    def _scene(self, values: Mapping[str, Any]) -> Scene:
        try:
            return show(self.function(**values)).scene
        except Exception as error:
            scene = Scene("This input is refused")
            scene.panel("No picture", 300, 1)
            scene.step(_explain(error))
            return scene

    def _repr_html_(self) -> str:
        """Give the examples, computed ahead, for a page that has no kernel."""
        stepper = Stepper({name: self._scene(values) for name, values in self.examples.items()})
        return stepper._repr_html_() + (
            "<p><small>To type your own input here, run this cell in JupyterLab.</small></p>"
        )

    def __repr__(self) -> str:
        return f"Explorer({', '.join(self.fields)})"


def _explain(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def _name_examples(first: dict[str, Any], examples: Any) -> dict[str, dict[str, Any]]:
    """Fill in each example from the first inputs, which head the menu."""
    main = next(iter(first))

    def changes(example: Any) -> dict[str, Any]:
        changed = dict(example) if isinstance(example, Mapping) else {main: example}
        if strangers := [name for name in changed if name not in first]:
            raise InputError(
                f"An example sets {excerpt(strangers[0])}, but the inputs are {', '.join(first)}."
            )
        return changed

    def title(values: Mapping[str, Any]) -> str:
        """Only the first input's text speaks for itself. A bare 0.03 would not."""
        lines = (
            value if name == main and isinstance(value, str) else f"{name} = {value}"
            for name, value in values.items()
        )
        return ", ".join(line for line in lines if "\n" not in line)

    if isinstance(examples, Mapping):
        named = [(str(name), changes(example)) for name, example in examples.items()]
    else:
        named = [(title(c), c) for c in map(changes, as_list(examples, "examples"))]
    varied = {name: first[name] for name in first if any(name in c for _, c in named)}
    heading = title(varied) if len(varied) == 1 else ""
    menu = {heading or "As in the code": first}
    for number, (name, changed) in enumerate(named, 1):
        unique = name if name and name not in menu else f"{name} (example {number})".strip()
        menu[unique] = first | changed
    return menu


def explore(
    function: Callable[..., Any], /, examples: Iterable[Any] = (), **inputs: Any
) -> Explorer:
    """Show `function(**inputs)`, with a control for each input that recomputes the picture.

    An example is a value for the first input, or a dict of inputs; a dict of examples gives them
    names. They are computed ahead, so the website offers them in a menu.
    """
    if not callable(function):
        raise InputError(f"explore needs a function to call, but got {excerpt(function)}.")
    if not inputs:
        raise InputError('explore needs at least one input, as in sentence="the cat sat".')
    return Explorer(function, inputs, examples)
