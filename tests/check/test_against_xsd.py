"""Our structural findings, beside those of an XSD 1.1 validator on ICCD's own schemas.

The two find fault with the same groups, apart from these differences:

- The validator refuses fields in another order than the schema's. We take them, since a sheet has no order.
- It takes a required element that is empty, which we call missing.
- It refuses attributes, and wrappers other than `scheda`. We take them, since ICCD's own harvests have them.
- It does not see lengths, patterns and closed lists, since they are only annotations.
- For PVC in PST 4.00, it wants the unused alternative present and empty. We take it absent too.
- It may stop at a group's first fault, while we name each.

So before it sees a record, the record's empty elements are dropped and its fields are put in the schema's order. Both
take as optional the eighteen fields that are optional by `minOccurs` but required by an annotation.
"""

import copy
import random

import pytest
import xmlschema
from lxml import etree

from iccd_pico.tables import dictionary
from support import IS_FULL_RUN, SHARED, needs_shared, read

STRUCTURAL = ("field-missing", "alternative-missing", "field-repeated", "field-unknown", "field-misplaced")


def published():
    by_schema = {}
    for folder in ("real", "types", "other") if IS_FULL_RUN else ("real",):
        for path in sorted(SHARED.glob(f"records/{folder}/*.xml")):
            for record in etree.parse(path).xpath("//*[CD/TSK][@version]"):
                schema = f"{record.findtext('CD/TSK')}-{record.get('version')[:4]}"
                if schema in dictionary.shipped_names():
                    by_schema.setdefault(schema, []).append(record)
    return by_schema


PUBLISHED = published()


def path_of(element):
    return tuple(each.tag for each in [element, *element.iterancestors()][-2::-1])


def plain(record, fields):
    record, order = copy.deepcopy(record), {path: at for at, path in enumerate(fields)}
    record.tag = "scheda"
    etree.strip_tags(record, etree.Comment)
    for element in reversed(list(record.iter())):
        element.attrib.clear()
        element[:] = sorted(element, key=lambda child: order.get(path_of(child), len(order)))
        if not (len(element) or (element.text or "").strip()):
            element.getparent().remove(element)
    return record


def with_one_fault(record, fields, rng):
    """The record as it is, and then with each kind of fault."""

    def remove(element):
        element.getparent().remove(element)

    def remove_alternatives(element):
        for each in element.getparent().xpath(fields[path_of(element)].alternatives.replace("+", "|")):
            remove(each)

    faults = [
        (lambda field: field.mandatory, remove),
        (lambda field: field.mandatory and field.is_group, remove),
        (lambda field: not field.mandatory, remove),
        (lambda field: field.alternatives, remove_alternatives),
        (lambda field: not field.repeatable, lambda element: element.addnext(copy.deepcopy(element))),
        (lambda field: field.repeatable, lambda element: element.addnext(copy.deepcopy(element))),
        (lambda field: not field.is_group, lambda element: setattr(element, "tag", element.tag + "Q")),
        (lambda field: len(field.path) == 3, lambda element: element.getparent().addnext(element)),
    ]
    yield record
    for suits, spoil in faults:
        spoilt = copy.deepcopy(record)
        known = (each for each in spoilt.iterdescendants() if path_of(each) in fields)
        elements = [each for each in known if path_of(each)[0] not in ("CD", "RV") and suits(fields[path_of(each)])]
        if elements:
            spoil(rng.choice(elements))
            yield plain(spoilt, fields)


def groups_meant(finding, record, fields):
    """The groups of the record that a finding may be about."""
    if finding.code.endswith("missing"):
        return {path[:end] for path in fields if path[-1] == finding.field for end in range(len(path))}
    return {each for element in record.iter(finding.field) for each in (path_of(element), path_of(element)[:-1])}


@needs_shared
@pytest.mark.parametrize("schema", PUBLISHED or ["none"])
def test_both_find_fault_with_the_same_groups(schema, write):
    records = PUBLISHED[schema]
    # RA 2.00 has a stray type outside the record, for which a strict reading refuses the whole schema.
    validator = xmlschema.XMLSchema11(SHARED / f"xsd/iccd/{schema}.xsd", validation="lax")
    fields = dictionary.shipped(schema)
    faulty = 0
    for record in records:
        for each in with_one_fault(plain(record, fields), fields, random.Random(schema)):
            theirs = {path_of(error.elem) for error in validator.iter_errors(each)}
            each = copy.deepcopy(each)
            each.set("version", schema.partition("-")[2])
            findings = read(write(etree.tostring(each)), check_source=True)[1]
            ours = {f.message.en: groups_meant(f, each, fields) for f in findings if f.code in STRUCTURAL}
            assert theirs - set().union(*ours.values()) == set()
            assert [message for message, groups in ours.items() if not groups & theirs] == []
            faulty += bool(theirs)
    assert faulty >= 3 * len(records)
