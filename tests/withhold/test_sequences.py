"""Whatever the order of steps, no output of a store shows what it withholds by then."""

import itertools
import random

import pytest

import build
import iccd_pico
from iccd_pico.store.embedded import backup
from iccd_pico.store.embedded.layout import StoreFolder
from support import files_in, options, readable, sample, slow

NUMBERS = range(1, 5)


def record(number, profile):
    street = f"via Marcastrada{number}"
    fields = {"LDCU": street, "NSC": f"Trovato in {street}", "INVN": f"Marcanumero{number}", "STIS": "Marcastima"}
    return build.record(number, ADSP=profile, PVCC="Lucca", PVCP="LU", **fields)


class Museum:
    """A store and its site, with a model of what they must not show."""

    def __init__(self, folder, write, chance):
        self.folder, self.write, self.chance = folder, write, chance
        self.store, self.backups, self.names = folder / "store", [], itertools.count()
        self.secret = {"Marcastima"}
        self.load()

    def some(self):
        return self.chance.sample(NUMBERS, self.chance.randint(1, 3))

    def file(self, profiles):
        return self.write(build.document(*itertools.starmap(record, profiles.items())))

    def deliver(self, inputs, profiles, **given):
        iccd_pico.load(inputs, self.store, options(all_fields=True, **given))
        for number, profile in profiles.items():
            (self.secret.discard if profile == 1 else self.secret.add)(f"Marcastrada{number}")

    def load(self):
        profiles = {number: self.chance.randint(1, 3) for number in self.some()}
        self.deliver(self.file(profiles), profiles)

    def correct(self):
        numbers = self.some()
        export, mended = ({number: self.chance.randint(1, 3) for number in numbers} for _ in range(2))
        correction, strictest = self.file(mended), {each: max(export[each], mended[each]) for each in numbers}
        self.deliver([self.file(export), correction], strictest, corrections=[correction])

    def withhold(self):
        profiles = {number: self.chance.randint(1, 3) for number in NUMBERS}
        self.deliver(self.file(profiles), profiles, withhold=["INVN"])
        self.secret.add("Marcanumero")

    def back_up(self):
        self.backups.append(StoreFolder(self.folder / f"backup{next(self.names)}"))
        backup.back_up(StoreFolder(self.store), self.backups[-1])

    def restore(self):
        if self.backups:
            backup.restore(self.chance.choice(self.backups), StoreFolder(self.store))

    def remove(self):
        held = [row["r"].rpartition("/")[2] for row in iccd_pico.query("SELECT ?r { ?r a ip:Record }", self.store)]
        if held:
            iccd_pico.remove(self.chance.choice(sorted(held)), self.store)

    def site(self):
        iccd_pico.write_site(self.store, self.folder / "site")
        self.check(b"".join(map(readable, files_in(self.folder / "site").values())).decode(errors="replace"))

    def check(self, text):
        assert not [marker for marker in self.secret if marker.lower() in text.lower()]


@slow
@pytest.mark.parametrize("seed", sample(range(12), 4))
def test_no_marker_reaches_the_graph_or_the_site(seed, tmp_path, write):
    chance = random.Random(seed)
    museum = Museum(tmp_path, write, chance)
    steps = "load correct withhold back_up restore remove site"
    for step in ["back_up", *chance.choices(steps.split(), [4, 3, 1, 2, 4, 2, 1], k=14), "site"]:
        getattr(museum, step)()
        museum.check(iccd_pico.query("CONSTRUCT WHERE { ?s ?p ?o }", museum.store).serialize(format="nt"))
    museum.deliver(museum.file({1: 1}), {1: 1})
    assert iccd_pico.query('ASK { ?s ?p ?o FILTER CONTAINS(STR(?o), "Marcastrada1") }', museum.store)
