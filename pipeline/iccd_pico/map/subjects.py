"""What the object is may give a finer concept of the PICO Thesaurus."""

import re
from pathlib import Path

from iccd_pico.map.statements import bare
from iccd_pico.model.cleaning import slug
from iccd_pico.model.description import Statement
from iccd_pico.model.messages import SetupError
from iccd_pico.model.names import absolute_iri
from iccd_pico.model.options import PathLike
from iccd_pico.model.terms import DC, PICO
from iccd_pico.system import resources

SHIPPED = Path(__file__).parent / "subjects.tsv"

_LINE = re.compile(r'"?([^\t;"]+?)"?\s*[\t;,]\s*"?([^\s;,"]+)"?[\s;,]*')


class Subjects:
    def __init__(self, file: PathLike | None = None) -> None:
        self.concepts = _read(SHIPPED, {})
        if file is not None:
            self.concepts = _read(file, {iri.rpartition("#")[2]: iri for iri in self.concepts.values()})

    def refine(self, statements: tuple[Statement, ...], code: str) -> tuple[Statement, ...]:
        """Add the concept after the default one. "statua/ frammento" counts as "statua"."""
        term = next((value for s in statements for found, value in s.fields if found == code), "")
        concept = self.concepts.get(slug(term)) or self.concepts.get(slug(re.split(r"[/,(]", term)[0]))
        present = [at for at, s in enumerate(statements) if s.scheme == PICO.Thesaurus]
        if not concept or not present or any(statements[at].text == concept for at in present):
            return statements
        after = present[-1] + 1
        return (*statements[:after], bare(DC.subject, PICO.Thesaurus, "", concept), *statements[after:])


def _read(file: PathLike, short_names: dict[str, str]) -> dict[str, str]:
    concepts = {}
    for number, line in enumerate(resources.read_text(file).splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = _LINE.fullmatch(line.strip())
        concept = cells and (short_names.get(cells[2]) or absolute_iri(cells[2]))
        if cells and concept:
            concepts[slug(cells[1])] = concept
        elif number > 1 or not cells or cells[2].lower() not in ("concept", "concetto"):
            raise SetupError(
                f"{file}:{number}: expected a term, a tab or ';', and a concept's full IRI",
                f"{file}:{number}: atteso un termine, una tabulazione o ';', e l'IRI completo di un concetto",
            )
    return concepts
