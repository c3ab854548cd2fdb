"""Whatever the user does, the app gives what a fresh run on the deliveries that hold would give."""

import random
from contextlib import ExitStack
from copy import deepcopy

import pytest
from lxml import html

import build
import iccd_pico
from app_client import checked, finished, running, unzipped
from support import options, sample, slow

WRONG = [{"withhold": "CDGS, inventario"}, {"public_url": "museo lucca"}, {"base": "a b"}, {"region": "Marte"}]


class User:
    """The model is a list of deliveries, each with its records by number, and the fields that are withheld."""

    def __init__(self, seed, folder, stack):
        self.random, self.folder, self.stack, self.count = random.Random(seed), folder, stack, 0
        self.state = self.before = {"deliveries": [], "withhold": []}
        self.restart()

    def step(self):
        self.before, self.state = self.state, deepcopy(self.state)

    def restart(self):
        self.stack.close()
        self.app = self.stack.enter_context(running(self.folder / "temporary"))
        finished(self.app, "keep", folder=str(self.folder / "kept"))
        self.before = self.state

    def drop(self):
        self.count += 1
        numbers = self.random.sample(range(1, 7), self.random.randint(1, 4))
        records = {
            number: build.record(
                number, SGTI=f"v{self.count}", LDCU=f"via {number}", INVN=number, CDGS="Parrocchia",
                ADSP=self.random.choice([1, 1, 3, None]), LIR=self.random.choice("CCCCX"),
            )
            for number in numbers
        }  # fmt: skip
        self.step()
        earlier, name = self.state["deliveries"], f"export{self.count}.xml"
        offers = checked(self.app, {name: build.document(*records.values())}).find_class("offer")
        held = {number for each in earlier for number in each["records"]}
        assert bool(offers) == bool(held & records.keys())
        delivery = {"name": name, "records": records, "assumed": None}
        self.state["deliveries"] = [*earlier, delivery]
        if offers:
            counts = list(map(int, offers[0].xpath(".//li/b/text()")))
            assert (counts[0], counts[-1]) == (len(records.keys() - held), len(held - records.keys()))
            choice = self.random.choice(["file", "records", "records", "discard"])
            finished(self.app, "settle", **offers[0].fields, choice=choice)
            self.state["deliveries"] = {"file": [delivery], "records": [*earlier, delivery], "discard": earlier}[choice]
            self.before = None  # an undo would bring the question back

    def say_that_the_latest_is_public(self):
        if self.state["deliveries"]:
            self.step()
            self.state["deliveries"][-1]["assumed"] = 1
            finished(self.app, "answer", assume_profile="1")

    def withhold(self):
        self.step()
        self.state["withhold"].append(code := self.random.choice(["INVN", "CDGS"]))
        finished(self.app, "answer", withhold_too=code)

    def answer_wrongly(self):
        self.app.post("answer", data=self.random.choice(WRONG) | {"all_fields": "1"})
        assert html.fromstring(self.app.get("settings").text).xpath("//p[@role='alert']")

    def remove(self):
        if self.state["deliveries"]:
            self.step()
            gone = self.state["deliveries"].pop(self.random.randrange(len(self.state["deliveries"])))
            self.app.post("remove", data={"name": gone["name"]})
            finished(self.app)

    def undo(self):
        if self.before:
            self.state = self.before
            finished(self.app, "undo")

    def publish(self):
        if expected := self.expected():
            finished(self.app, "publish/researchers")
            graph = unzipped(self.app.get("download/researchers.zip").content)["records.ttl"].decode()
            assert graph.count("a ip:Record") == len(expected)
            assert all(
                (f"via {n}" in graph) == any(b"via %d" % n in each for each in expected.values()) for n in range(7)
            )

    def expected(self):
        documents = {}
        for delivery in self.state["deliveries"]:
            path = self.folder / "fresh.xml"
            path.write_text(build.document(*delivery["records"].values()), "utf-8")
            given = options(assume_profile=delivery["assumed"], withhold=self.state["withhold"])
            documents |= {f"pico/09{number:08}-0.xml": None for number in delivery["records"]}
            documents |= {f"pico/{each.uid}.xml": each.pico_xml() for each in iccd_pico.iter_records(path, given)}
        return {name: each.encode() if isinstance(each, str) else each for name, each in documents.items() if each}


@slow
@pytest.mark.parametrize("seed", sample(range(4), 1))
def test_any_sequence_of_steps(seed, tmp_path):
    with ExitStack() as stack:
        user = User(seed, tmp_path, stack)
        steps = [user.drop] * 6 + [user.say_that_the_latest_is_public] * 2
        steps += [user.withhold, user.answer_wrongly, user.remove, user.undo, user.publish, user.restart]
        for step in user.drop, *user.random.sample(steps, len(steps)):
            step()
            if user.state["deliveries"]:
                taken = unzipped(user.app.get("iccd-pico.zip").content)
                assert {name: each for name, each in taken.items() if name.startswith("pico/")} == user.expected()


@slow
def test_the_examples_make_way_for_real_files(app):
    finished(app, "examples")
    assert checked(app, {"a.xml": build.record()}).findtext(".//h1").strip() == "The record passes the checks"


@slow
def test_a_record_whose_code_was_mended_is_no_longer_listed(app):
    checked(app, {"a.xml": build.document(build.record(1), build.record(2, NCTN="?"))})
    (offer,) = checked(app, {"b.xml": build.many(2)}).find_class("offer")
    assert "All 2 records pass" in finished(app, "settle", **offer.fields, choice="file").findtext(".//h1")
