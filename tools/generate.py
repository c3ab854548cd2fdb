"""Write every file that follows from the mappings or the code: python -m tools.generate"""

from collections.abc import Iterator
from pathlib import Path

from iccd_pico.check.generate import generated_shapes
from iccd_pico.model.options import Options
from iccd_pico.tables.registry import Registry
from iccd_pico.withhold.policy import Policy
from tools.api_page import api_page
from tools.derived_shapes import derived_shapes
from tools.pages import core_page, differences_page, mapping_page, rules_page, with_options
from tools.vocabulary import vocabulary_files, with_relations

ROOT = Path(__file__).parent.parent


def generated_files() -> Iterator[tuple[Path, str]]:
    registry = Registry()
    for folder, files in ("shapes", generated_shapes(registry)), ("vocab", vocabulary_files(registry)):
        for name, text in files.items():
            yield ROOT / folder / name, text
    ontology = with_relations((ROOT / "vocab/ontology.ttl").read_text("utf-8"))
    yield ROOT / "vocab/ontology.ttl", ontology
    yield ROOT / "shapes/derived.ttl", derived_shapes(ontology)
    for mapping in registry.mappings:
        yield ROOT / f"docs/tables/{mapping.prefix}.md", mapping_page(mapping, Policy(registry, Options()))
    for core in ("3", "4", "scan"):
        yield ROOT / f"docs/tables/core-{core}.md", core_page(core)
    yield ROOT / "docs/tables/differences.md", differences_page()
    yield ROOT / "docs/rules.md", rules_page()
    yield ROOT / "docs/api.md", api_page()
    yield ROOT / "docs/options.md", with_options((ROOT / "docs/options.md").read_text("utf-8"))


if __name__ == "__main__":
    for path, content in generated_files():
        path.write_text(content, "utf-8", newline="\n")
