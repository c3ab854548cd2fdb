"""A check of a record's sense is one function. Its parameters after the first name the facts that it reads."""

import inspect
from collections.abc import Callable, Iterable
from typing import NamedTuple

from iccd_pico.check.source.subject import Subject
from iccd_pico.derive.facts import Facts
from iccd_pico.model.messages import Message, Text
from iccd_pico.tables.meaning import usual_meaning
from iccd_pico.tables.rules import rules


class Fault(NamedTuple):
    """What a check found, at the field that holds `value` as this part of this fact."""

    fact: str
    part: str
    value: str
    beside: str = ""  # another value that the finding gives away
    detail: Text | None = None
    kind: Message | None = None  # if not that of the check


_Function = Callable[..., Iterable[Fault]]


class Check(NamedTuple):
    kind: Message
    function: _Function
    facts: list[str]

    def run(self, subject: Subject, facts: Facts) -> None:
        """Add the findings. One shows its values only if none of them is withheld."""
        for fact, part, value, beside, detail, kind in self.function(subject, *(facts[each] for each in self.facts)):
            code, line = subject.place_of(value, subject.mapping.meaning.codes_of(fact, part))
            if subject.may_quote_values(value, beside):
                shown = ", ".join(f"'{each[:100]}'" for each in (value, beside) if each)
                subject.add(kind or self.kind, code, line, detail or Text(f"found {shown}", f"trovato {shown}"), value)
            else:
                subject.add(kind or self.kind, code, line)


CHECKS: list[Check] = []


def facts_read_by(function: Callable[..., object]) -> list[str]:
    _, *facts = inspect.signature(function).parameters
    if unknown := set(facts) - usual_meaning().sources.keys():
        raise LookupError(f"{function.__name__} reads {', '.join(unknown)}, which meaning.toml does not declare")
    return facts


def check(code: str, en: str, it: str) -> Callable[[_Function], _Function]:
    """Declare a function as a check, with the code and the message of its findings."""

    if code not in rules():
        raise LookupError(f"tables/rules.toml does not explain {code}")

    def declare(function: _Function) -> _Function:
        CHECKS.append(Check(Message(code, en, it), function, facts_read_by(function)))
        return function

    return declare
