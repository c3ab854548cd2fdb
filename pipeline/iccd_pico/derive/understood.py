"""Which cells of a list were understood, for its report."""

from iccd_pico.cells.dates import named_period
from iccd_pico.cells.materials import MATERIAL, read_terms
from iccd_pico.derive.facts import in_record
from iccd_pico.derive.years import years_of
from iccd_pico.model.record import Group
from iccd_pico.tables.meaning import Meaning


def cells_of(fields: Group, meaning: Meaning) -> list[tuple[str, str]]:
    """Return each kind of cell that a cleared record fills, with its text if it was not understood, or else ""."""
    facts, cells = in_record(fields, meaning, ("dating", "measure", "medium")), []
    for each in facts["dating"]:
        is_read = years_of(each)[:2] != (None, None) or bool(named_period(each.get("period", "")))
        cells.append(("dating", "" if is_read else " ".join(each.values())))
    if measures := facts["measure"]:
        note = meaning.measure.note or meaning.measure.part
        cells.append(("sizes", measures[0][note] if measures[0].keys() == {note} else ""))
    if texts := [text for each in facts["medium"] for text in each.values()]:
        is_read = any(MATERIAL in each for each in facts["medium"]) or any(
            read_terms(text, meaning.medium_order) for text in texts
        )
        cells.append(("materials", "" if is_read else ", ".join(texts)))
    return [(kind, text[:100]) for kind, text in cells]
