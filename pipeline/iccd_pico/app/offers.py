"""A delivery that repeats records may be the whole catalogue again. The app asks, and never decides that itself."""

from typing import NamedTuple

from iccd_pico.app.holdings import Delivery, Holdings
from iccd_pico.store.review_index import Difference, ReviewIndex


class Offer(NamedTuple):
    delivery: Delivery
    names: list[str]
    older: list[str]  # the items that go if it replaces them
    difference: Difference
    is_read: bool  # to its end, and with records in it

    @property
    def absent(self) -> int:
        return sum(self.difference.absent.get(name, 0) for name in self.older)

    @property
    def needs_no_question(self) -> bool:
        """Tell whether the user has asked for a replacement that loses nothing and opens nothing."""
        return bool(self.delivery.replaces) and self.is_read and not (self.absent or self.difference.more_open)


def offer_for(holdings: Holdings, register: ReviewIndex) -> Offer | None:
    """Return the question about the oldest delivery that leaves one open."""
    named, with_records = holdings.named(), register.inputs_with_records()
    for delivery in (each for each in holdings.deliveries[1:] if not each.is_settled):
        earlier = {name: item for name, (owner, item) in named.items() if owner.number < delivery.number}
        older = [delivery.replaces] if delivery.replaces in earlier else [n for n in earlier if n in with_records]
        difference, names = register.difference(delivery.number), holdings.names_in(delivery)
        has_namesake = not {earlier[name].name for name in older}.isdisjoint(item.name for item in delivery.items)
        if difference.repeated or has_namesake or delivery.replaces in earlier:
            is_read = bool(difference.new + difference.repeated) and register.inputs_unread().isdisjoint(names)
            return Offer(delivery, names, older, difference, is_read)
    return None
