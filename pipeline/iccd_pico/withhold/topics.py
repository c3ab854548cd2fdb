"""Withheld fields are told to people by what they are about, not by their codes alone."""

import re
from collections import Counter

from iccd_pico.model.messages import Text
from iccd_pico.model.summary import Tally

# The first of these that a field's code begins with gives its topic.
_TOPICS = {
    "CDG|ACQ|ALN|COL|STI|INV[PV]": Text("owner, acquisition and value", "proprietario, acquisizione e valore"),
    "G[PLAE]|CRD|CT[SLE]|CSS": Text("coordinates and land registry", "coordinate e catasto"),
    "LDC|PV|LCI|UB[FOV]|OGT[NUY]|ACB": Text("address and building", "indirizzo ed edificio"),
    "PR[CVTD]|TCL|TLC|LGC|DSC|RCG|SCA|RES|LDF|LRV": Text("former places and find-spot", "provenienza e ritrovamento"),
    "FTA|DRA|VDC|REG|FNT|ADM|DCM": Text("images and documents", "immagini e documenti"),
    "NSC|IS[RE]I": Text("notes and inscriptions", "notizie e iscrizioni"),
    "IN[VP]": Text("inventory", "inventario"),
    "NVC|ESP": Text("legal protection and export", "tutela ed esportazione"),
}
_PEOPLE = Text("names and addresses of private people", "nomi e indirizzi di privati")
_OTHER = Text("other fields", "altri campi")


def topic_of(reason: str, code: str) -> Text:
    known = (topic for starts, topic in _TOPICS.items() if re.match(starts, code))
    return next(known, _PEOPLE if reason == "never" else _OTHER)


def by_topic(tally: Tally) -> dict[Text, Counter[tuple[str, str, str]]]:
    """Part the withheld values, each under its reason, code and label, by their topics."""
    topics: dict[Text, Counter[tuple[str, str, str]]] = {
        each: Counter() for each in (*_TOPICS.values(), _PEOPLE, _OTHER)
    }
    for (reason, code, label), count in sorted(tally.withheld.items()):
        topics[topic_of(reason, code)][reason, code, label] = count
    return {topic: counted for topic, counted in topics.items() if counted}
