"""Invented ICCD records, written from their leaf codes."""

from xml.sax.saxutils import escape

from iccd_pico.tables import dictionary
from support import REGISTRY

UID = "0900000001-0"

_VALID = {"LIR": "C", "NCTS": "A", "ADSP": "1", "DESI": "11 F 4", "SGTC": "11 F 4", "DTSI": "1700", "DTSF": "1750"}
_VALID |= {f"MIS{letter}": str(number) for number, letter in enumerate("ALPDNSG", 1)}


def record(number=1, type_="OA", extra="", version="", **fields):
    """A list repeats a field, None leaves it out, and `extra` is XML for what this cannot say."""
    given = {"TSK": type_, "LIR": "C", "NCTR": "09", "NCTN": f"{number:08}", "OGTD": "calice", "ADSP": "1"} | fields
    known = REGISTRY.by_type["OA"].fields | (REGISTRY.table(type_, version) or REGISTRY.by_type["OA"]).fields
    return _wrapped(type_, version, _xml({known[code].path: value for code, value in given.items()}) + extra)


def schema_record(schema, value_of, number=1, **fields):
    """Every field of a schema such as RA-3.00, each holding value_of(field) unless it is given."""
    type_, _, version = schema.partition("-")
    given = {"TSK": type_, "LIR": "C", "NCTR": "09", "NCTN": f"{number:08}", "NCTS": None, "RVEL": None} | fields
    leaves = [field for field in dictionary.shipped(schema).values() if not field.is_group]
    return _wrapped(type_, version, _xml({f.path: given[f.code] if f.code in given else value_of(f) for f in leaves}))


def _wrapped(type_, version, xml):
    return f'<{type_} version="{version}">\n{xml}</{type_}>\n' if version else f"<scheda>\n{xml}</scheda>\n"


def full_record(number, type_, without=()):
    """Every field of the type, each holding its own code unless it needs a particular form."""
    mapping = REGISTRY.by_type[type_]
    values = _VALID | {"TSK": type_, "NCTR": "09", "NCTN": f"{number:08}", "RVEL": None} | dict.fromkeys(without)
    fields = [field for field in mapping.dictionaries[mapping.version].values() if not field.is_group]
    return f"<scheda>\n{_xml({field.path: values.get(field.code, field.code.lower()) for field in fields})}</scheda>\n"


def _xml(values):
    tree = {}
    for (*groups, code), value in values.items():
        if value is not None:
            branch = tree
            for group in groups:
                branch = branch.setdefault(group, {})
            branch[code] = value
    return _branch(tree)


def _branch(tree):
    text = ""
    for code, content in tree.items():
        if isinstance(content, dict):
            text += f"<{code}>\n{_branch(content)}</{code}>\n"
        else:
            for value in content if isinstance(content, list) else [content]:
                text += f"<{code}>{escape(str(value))}</{code}>\n"
    return text


def document(*records):
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<schede>\n{"".join(records)}</schede>\n'


def harvested(record_xml, harvesting):
    return f"<record><metadata><schede>{record_xml}<harvesting>{harvesting}</harvesting></schede></metadata></record>"


def many(count, **fields):
    return document(*(record(number, SGTI=f"soggetto {number}", **fields) for number in range(1, count + 1)))
