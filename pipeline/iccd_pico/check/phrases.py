"""The pieces that generated shapes are written with."""

import re

from iccd_pico.model.messages import Message
from iccd_pico.model.names import local_name, quoted
from iccd_pico.model.terms import DC, ICCD
from iccd_pico.tables.mapping import Mapping

IS_PLAIN = "sh:path ip:plainPico ; sh:minCount 1"


def shape(name: str, target: str, constraint: str, field: str, message: Message, warning: bool = False) -> str:
    kind = "Property" if constraint.startswith("sh:path") else "Node"
    severity = " sh:severity sh:Warning ;" if warning else ""
    about = f" ip:aboutField {quoted(field)} ;" if field else ""
    return (
        f"shape:{name} a sh:{kind}Shape ; {target} ;{severity}{about}\n"
        f"    ip:code {quoted(message.code)} ; {constraint} ;\n"
        f"    sh:message {quoted(message.en)}@en,\n        {quoted(message.it)}@it .\n"
    )


def link(element: str) -> str:
    return f"st:{local_name(element)}"


def labelled(code: str, mapping: Mapping, version: str = "") -> str:
    label = mapping.label(code, version)
    return f"{code} ({label.capitalize() if label.isupper() else label})" if label else code


def exactly(text: str) -> str:
    return re.sub(r"[\\.+*?()|\[\]{}^$]", r"\\\g<0>", text)


def has(element: str, scheme: str, pattern: str) -> str:
    return (
        f"sh:path {link(element)} ; sh:qualifiedMinCount 1 ;\n    sh:qualifiedValueShape [ sh:class {scheme} ;\n"
        f"        sh:property [ sh:path rdf:value ; sh:minCount 1 ; sh:pattern {quoted(pattern)} ] ]"
    )


def language(lang: str, named: str) -> tuple[str, Message]:
    if lang:
        message = Message(
            "language-missing", f'{named} must have xml:lang="{lang}"', f'{named} deve avere xml:lang="{lang}"'
        )
        return f'sh:path rdf:value ; sh:languageIn ( "{lang}" )', message
    message = Message(
        "language-unasked",
        f"{named} has an xml:lang that the table does not ask for",
        f"{named} ha un xml:lang che la tabella non prevede",
    )
    return "sh:path rdf:value ; sh:datatype xsd:string", message


def requires(name: str, target: str, path: str, code: str, named: str, unless: str) -> str:
    """Write a shape that requires a field at the end of a path, except of the records that conform to `unless`."""
    return shape(
        name,
        target,
        f"sh:or ( [ sh:path ( {path} field:{code} ) ; sh:minCount 1 ]\n"
        f"        [ sh:path ip:exempt ; sh:hasValue field:{code} ] [ {unless} ] )",
        code,
        Message("field-missing", f"{named} is missing; ICCD requires it", f"Manca {named}, obbligatorio per l'ICCD"),
        warning=True,
    )


def other_version_than(version: str) -> str:
    return f"sh:not [ sh:path ip:version ; sh:hasValue {quoted(version)} ]"


def states_its_type(type_: str) -> str:
    return shape(
        f"{type_}-CD",
        f"sh:targetClass ip:{type_}",
        has(DC.type, ICCD.CD, f"(^|; )TSK={type_}(;|$)"),
        "TSK",
        Message(
            "type-wrong",
            f"A record of type {type_} must have TSK={type_} (Tipo scheda), as dc:type with scheme iccd:CD",
            f"Una scheda {type_} deve avere TSK={type_} (Tipo scheda), come dc:type con schema iccd:CD",
        ),
    )
