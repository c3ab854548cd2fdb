"""An OAI-PMH provider's answers.

Sickle and its fork are not used: they keep the token to themselves, so a harvest cannot go on in a later run,
and they parse with recovery, so a page that is cut short loses records in silence.
"""

import httpx
from lxml import etree

from iccd_pico.model.cleaning import clean
from iccd_pico.model.messages import BadInput, Text
from iccd_pico.read.files.decoding import Decoder, narrowed
from iccd_pico.read.files.inputs import CHUNK
from iccd_pico.read.xml import repair, stream
from iccd_pico.system.http import RemoteError, checked_url, new_client, request, shown, status_of

_ATTEMPTS_AT_BROKEN_XML = 3


class Refused(RemoteError):
    """An OAI-PMH error, or with no `code`, an HTTP status that repeating the request would not change."""

    def __init__(self, url: str, code: str, said: str) -> None:
        super().__init__(f"{url}: the provider answered {said}", f"{url}: il provider ha risposto {said}")
        self.code = code


class Provider:
    def __init__(self, url: str) -> None:
        self._url = checked_url(url).copy_remove_param("verb")
        self.name = shown(self._url)
        self._client = new_client(follow_redirects=True)

    def close(self) -> None:
        self._client.close()

    def ask(self, verb: str, arguments: dict[str, str]) -> etree._Element:
        """The element named after the verb."""
        url = self._url.copy_merge_params({"verb": verb, **arguments})
        for _ in range(_ATTEMPTS_AT_BROKEN_XML):
            response = request(self._client, "GET", url)
            try:
                root = _parsed(response)
            except BadInput as error:
                cause = error.text
            else:
                if (refusal := root.find("{*}error")) is not None:
                    code = refusal.get("code", "")
                    raise Refused(self.name, code, clean(f"{code}: {refusal.text or ''}")[:300])
                if (answer := root.find("{*}" + verb)) is not None:
                    return answer
                cause = Text(f"it has no {verb} element", f"manca l'elemento {verb}")
            if not response.is_success:
                raise Refused(self.name, "", status_of(response))
        raise RemoteError(
            f"{self.name}: the answer is not OAI-PMH: {cause.en}", f"{self.name}: la risposta non è OAI-PMH: {cause.it}"
        )


def _parsed(response: httpx.Response) -> etree._Element:
    chunks, is_utf8 = narrowed(iter([response.content]))
    content = b"".join(chunks)
    decoder = Decoder("")
    if not is_utf8:
        decoder.declare(repair.declared_encoding(content))
    pieces = (content[start : start + CHUNK] for start in range(0, len(content), CHUNK))
    last = [ended[-1] for _, ended in stream.finished_elements(decoder.utf8(pieces)) if ended]
    return last[-1]
