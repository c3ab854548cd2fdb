"""Convert Italian ICCD heritage records to checked PICO XML, Turtle and JSON-LD.

The names in `__all__` are the public API; the modules below this one are not.
"""

from iccd_pico.api import PicoRecord, iter_records, to_graph
from iccd_pico.model.finding import Finding
from iccd_pico.model.messages import SetupError
from iccd_pico.model.options import Options
from iccd_pico.model.summary import Summary
from iccd_pico.run.convert import convert
from iccd_pico.run.validate import validate

__all__ = [
    "Finding",
    "Options",
    "PicoRecord",
    "SetupError",
    "Summary",
    "convert",
    "iter_records",
    "to_graph",
    "validate",
]
