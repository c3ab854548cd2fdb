"""Asking an OAI-PMH provider, and reading its answers.

Sickle and its fork are not used: they keep the token to themselves, so a harvest cannot go on in a later run,
and they parse with recovery, so a page that is cut short loses records in silence.
"""

import json
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

import httpx
from lxml import etree

from iccd_pico.harvesting.pages import parsed
from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.system.http import RemoteError, checked_url, new_client, request, shown, status_of

_ATTEMPTS_AT_BROKEN_XML = 3
_ARGUMENTS = {"metadataPrefix": "prefix", "set": "set", "from": "start", "until": "end"}


class Selection(NamedTuple):
    url: str
    prefix: str | None = None
    set: str | None = None
    start: str | None = None
    end: str | None = None
    identifier_suffix: str | None = None

    def untangled(self) -> "Selection":
        """Take from a pasted request the arguments that no option gives, and leave the provider's own address."""
        url = checked_url(self.url)
        pasted = {field: getattr(self, field) or url.params.get(name) or None for name, field in _ARGUMENTS.items()}
        for name in {*_ARGUMENTS, "verb", "identifier", "resumptionToken"}.intersection(url.params):
            url = url.copy_remove_param(name)
        prefix = pasted["prefix"] or "pico"
        return Selection(str(url), prefix, pasted["set"], pasted["start"], pasted["end"], self.identifier_suffix)

    @property
    def arguments(self) -> dict[str, str]:
        return {name: value for name, field in _ARGUMENTS.items() if (value := getattr(self, field))}

    @property
    def key(self) -> str:
        """Return the key under which this selection's state is saved."""
        url = httpx.URL(self.url)
        return json.dumps(self._replace(url=shown(url) + (f"?{url.query.decode()}" if url.query else "")))


class Refused(RemoteError):
    """The provider gave an OAI-PMH error, or with no `code`, an HTTP status that a retry would not change."""

    def __init__(self, url: str, code: str, said: str) -> None:
        super().__init__(f"{url}: the provider answered {said}", f"{url}: il provider ha risposto {said}")
        self.code = code


class Answer(NamedTuple):
    content: etree._Element  # the element named after the verb
    broken: dict[str, Text]  # the records left out of it, by identifier


class Provider:
    def __init__(self, url: str) -> None:
        self._url = checked_url(url)
        self.name = shown(self._url)
        self.response_date = ""  # of its last answer or refusal, if that could be read
        self.has_cut_characters = False
        self._client = new_client(follow_redirects=True)

    def close(self) -> None:
        self._client.close()

    def ask(self, verb: str, arguments: dict[str, str]) -> Answer:
        url = self._url.copy_merge_params({"verb": verb, **arguments})
        for _ in range(_ATTEMPTS_AT_BROKEN_XML):
            response = request(self._client, "GET", url)
            try:
                root, broken, has_cut_characters = parsed(response.content)
            except BadInput as error:
                cause = error.text
            else:
                self.response_date = _in_utc(root.findtext("{*}responseDate") or "")
                self.has_cut_characters |= has_cut_characters
                if (refusal := root.find("{*}error")) is not None:
                    code = refusal.get("code", "")
                    raise Refused(self.name, code, clean(f"{code}: {refusal.text or ''}")[:300])
                if (answer := root.find("{*}" + verb)) is not None:
                    return Answer(answer, broken)
                cause = Text(f"it has no {verb} element", f"manca l'elemento {verb}")
            if not response.is_success:
                raise Refused(self.name, "", status_of(response))
        raise RemoteError(
            f"{self.name}: the answer is not OAI-PMH: {cause.en}", f"{self.name}: la risposta non è OAI-PMH: {cause.it}"
        )

    def as_from(self, moment: str) -> str:
        """Write a date for `from`, to the second if the provider says that it can take that. Every one takes a day."""
        with suppress(RemoteError):
            if "T" in (self.ask("Identify", {}).content.findtext("{*}granularity") or ""):
                return moment
        return moment[:10]


def _in_utc(text: str) -> str:
    try:
        moment = datetime.fromisoformat(text.strip())
        return (moment.astimezone(UTC) if moment.tzinfo else moment).strftime("%Y-%m-%dT%H:%M:%SZ")
    except (ValueError, OverflowError):
        return ""
