"""The reference page of the Python API is made from its signatures and docstrings."""

import inspect
import textwrap

import iccd_pico
from tools.pages import GENERATED


def api_page() -> str:
    public = {name: getattr(iccd_pico, name) for name in iccd_pico.__all__}
    sections = [
        f"## {name}\n\n{_call(name, public[name])}{inspect.getdoc(public[name])}\n"
        for name in sorted(public, key=lambda name: name[0].isupper())
    ]
    return "\n".join([
        f"{GENERATED}# The Python API\n",
        "These are all the public names of `iccd_pico`. [Use it from Python](python.md) has an example.\n",
        *sections,
    ])  # fmt: skip


def _call(name: str, public: object) -> str:
    """Return how to call a function or make Options. A program never makes the other classes itself."""
    if not (callable(public) and (inspect.isfunction(public) or name == "Options")):
        return ""
    signature = inspect.signature(public)
    bare = [each.replace(annotation=inspect.Parameter.empty) for each in signature.parameters.values()]
    call = name + str(inspect.Signature(bare)).replace("<factory>", "…")
    return f"```python\n{textwrap.fill(call, 116, subsequent_indent='    ')}\n```\n\n"
