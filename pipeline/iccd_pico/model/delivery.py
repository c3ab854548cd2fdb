"""A source is whoever supplies records, and a delivery is one load of one source."""

from msgspec import Struct

from iccd_pico.model.messages import Text

FACTS = {
    "dating": Text("Dating", "Datazione"),
    "author": Text("Author", "Autore"),
    "material": Text("Material", "Materia"),
    "place": Text("Place", "Luogo"),
    "image": Text("Image", "Immagine"),
}
"""A source is complete if each of its records has these."""


class Delivery(Struct, frozen=True):
    time: str
    files: list[tuple[str, str]]  # the name and the SHA-256 of each
    read: int
    written: int
    rejected: int
    added: int
    changed: int
    removed: int
    violations: int
    warnings: int
    findings: dict[str, int]  # by code
    shares: dict[str, float]  # of the source's records after it, by the keys of FACTS

    @property
    def completeness(self) -> float:
        return sum(self.shares.values()) / len(FACTS)

    @property
    def violations_a_record(self) -> float:
        return self.violations / max(1, self.read)

    @property
    def warnings_a_record(self) -> float:
        return self.warnings / max(1, self.read)


class SourceStatus(Struct, frozen=True):
    name: str
    records: int
    shares: dict[str, float]
    deliveries: list[Delivery]  # the latest ones, oldest first

    @property
    def completeness(self) -> float:
        return sum(self.shares.values()) / len(FACTS)

    @property
    def is_worse(self) -> bool:
        """Tell whether the last delivery has a tenth more findings a record, or lost a point of completeness."""
        if len(self.deliveries) < 2:
            return False
        before, last = self.deliveries[-2:]
        return (
            last.violations_a_record > 1.1 * before.violations_a_record
            or last.warnings_a_record > 1.1 * before.warnings_a_record
            or last.completeness <= before.completeness - 0.01
        )
