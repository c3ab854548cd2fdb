"""The user's answers go out as the options of a run or of a site, as a file and as a command."""

import json
from pathlib import Path

from iccd_pico.app.holdings import Answers, Holdings
from iccd_pico.model.messages import Text
from iccd_pico.model.option import rows_of
from iccd_pico.model.options import OPTIONS, Options, SiteOptions
from iccd_pico.system.shell import command_line

CONFIGURATION = "museo.toml"
OF_A_RUN, OF_A_SITE = rows_of(Options).keys(), rows_of(SiteOptions).keys()
OF_A_DELIVERY = ("type", "region", "encoding", "assume_profile")
SETTINGS = [row for name, row in OPTIONS.items() if row.question and name in OF_A_RUN and name != "lang"]

_FOR_EVERY_PLACE = ("withhold", "base", "preview_url", "image_url", "record_url")
_UNNAMED = Text("Catalogue", "Catalogo")


def answers_for(holdings: Holdings, place: str) -> Answers:
    """Return a place's own answers, with those of the general ones that hold everywhere."""
    general = {name: holdings.given[name] for name in _FOR_EVERY_PLACE if name in holdings.given}
    return holdings.places.get(place, {}) | general


def run_options(answers: Answers, lang: str) -> Options:
    return Options(lang=lang, **{name: answers[name] for name in (OF_A_RUN & answers.keys()) - {"lang"}})


def site_options(answers: Answers, lang: str, logo: Path) -> SiteOptions:
    lang = answers.get("lang", lang)
    usual = {"lang": lang, "repository_name": answers.get("data_provider") or _UNNAMED.say(lang)}
    given = usual | {name: answers[name] for name in OF_A_SITE & answers.keys()}
    return SiteOptions(logo=logo if logo.exists() else None, **given)


def configuration_of(holdings: Holdings, lang: str) -> str:
    of_the_files = holdings.deliveries[-1].answers if is_one_run(holdings) else {}
    usual = {"lang": lang, "format": holdings.chosen_formats, "check_source": True}
    return as_toml(usual | holdings.given | of_the_files)


def is_one_run(holdings: Holdings) -> bool:
    """Tell whether a single command can say all that was answered."""
    return len(holdings.deliveries) == 1 and not any(item.columns for item in holdings.deliveries[0].items)


def as_toml(options: Answers) -> str:
    return "".join(f"{name.replace('_', '-')} = {_toml_value(value)}\n" for name, value in options.items())


def _toml_value(value: object) -> str:
    """Spell a value as JSON does, which TOML shares. A line break is written as one, since \\n could be a path."""
    if isinstance(value, str) and "\n" in value:
        return '"""{}"""'.format("\n".join(json.dumps(line, ensure_ascii=False)[1:-1] for line in value.split("\n")))
    return json.dumps(value, ensure_ascii=False)


def command_for(names: list[str]) -> str:
    inputs = ["--", *names] if any(name.startswith("-") for name in names) else names
    words = ["iccd-pico", "convert", "--config", CONFIGURATION, "-o", "iccd-pico-out", *inputs]
    return command_line(words)
