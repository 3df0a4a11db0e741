"""What border routers derive, as inferred from the unchanged network, and deriving it again until nothing moves."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from .candidates import Candidate, Offers, best
from .network import R_FLAG, Advert, Network, Place, prefix_tlvs, within
from .paths import Paths
from .wrong_leaks import follows, wrong_leaks

ROUNDS = 40


@dataclass(frozen=True)
class Order:
    """A `leak` or `no-leak`."""

    router: str
    level: int  # into which
    prefix: str
    longer: bool
    leak: bool
    topology: int | None = None

    def matches(self, place: Place) -> bool:
        name, level, topology, prefix = place
        fits = within(prefix, self.prefix) if self.longer else prefix == self.prefix
        return fits and (name, level) == (self.router, self.level) and self.topology in (None, topology)


@dataclass
class Derivation:
    """`network` has only what is the routers' own, and `leaks` the rest."""

    network: Network
    leaks: list[Advert] = field(default_factory=list)
    known: dict[Advert, bool] = field(default_factory=dict)  # the inferred leaks, and whether their metrics follow
    leak_all: set[str] = field(default_factory=set)
    following_bits: set[tuple[str, int]] = field(default_factory=set)
    held: set[Advert] = field(default_factory=set)  # leaks that cannot be derived: wrong, or without a source
    lookalikes: set[Advert] = field(default_factory=set)  # in L2, with an L1 route whose metric they do not follow
    orders: list[Order] = field(default_factory=list)
    by_legacy: set[Advert] = field(default_factory=set)

    def whole(self) -> Network:
        return Network(self.network.routers, self.network.claims, self.network.adverts + self.leaks)


def source_route(candidates: list[Candidate], into: int, own_too: bool = False) -> list[Candidate]:
    """The route that a router may leak into a level, setting aside what it says there."""
    route = best(one for one in candidates if not (one.local and one.advert.level == into))
    if into == 1:
        return [one for one in route if one.advert.level == 2]
    return [one for one in route if one.preference in (1, 4) and (own_too or not one.local)]


def infer_leaks(offers: Offers) -> Iterator[tuple[Advert, bool]]:
    for advert in filter(offers.is_valid, offers.network.adverts):
        if advert.router in offers.network.borders() and (advert.level == 2 or advert.down):
            route = source_route(offers.of(advert.router, advert.topology, advert.prefix), advert.level)
            if route and (advert.level == 1 or follows(advert, route) or advert.flagged(R_FLAG)):
                yield advert, follows(advert, route)


def leaks_all(offers: Offers, name: str, known: dict[Advert, bool]) -> bool:
    eligible = [key for key in offers.adverts if source_route(offers.of(name, *key), 2)]
    said = {advert.place for advert in offers.network.adverts}
    return all((name, 2, *key) in said for key in eligible) and any(a.place[:2] == (name, 2) for a in known)


def infer(network: Network) -> Derivation:
    offers = Offers(network)
    known = dict(infer_leaks(offers))
    own = replace(network.copy(), adverts=[advert for advert in network.adverts if advert not in known])
    leak_all = {name for name in network.borders() if leaks_all(offers, name, known)}
    bits = {(name, mt) for name in network.borders() for mt in network.routers[name].topologies
            if (mt in network.routers[name].attached) == offers.paths.reaches_other_area(name, mt)}
    held = {leak.advert for leak in wrong_leaks(offers, frozenset())}
    held |= {advert for advert in own.adverts if advert.level == 1 and advert.down and offers.is_valid(advert)}
    lookalikes = {advert for advert in filter(offers.is_valid, own.adverts)
                  if advert.level == 2 and source_route(offers.of(advert.router, advert.topology, advert.prefix), 2)}
    return Derivation(own, list(known), known, leak_all, bits, held, lookalikes)


def new_leaks(network: Network, place: Place, route: list[Candidate]) -> list[Advert]:
    name, level, topology, prefix = place
    source = min((one.advert for one in route), key=lambda advert: advert.tlv)
    tlvs = prefix_tlvs(network.routers[name], topology, prefix, source.tlv == 130)
    made = [Advert(*place, 0, tlv, level == 1, source.external_metric and tlv == 130)
            for tlv in ([130] if source.external_metric and 130 in tlvs else tlvs)]
    return [replace(advert, metric=advert.cut(route[0].metric)) for advert in made]


def leaks_at(state: Derivation, offers: Offers, place: Place) -> list[Advert]:
    name, level, topology, prefix = place
    candidates = [one for one in offers.of(name, topology, prefix) if not (one.local and one.advert in state.leaks)]
    ordered = [order.leak for order in state.orders if order.matches(place)][-1:]
    route = source_route(candidates, level, own_too=bool(ordered))
    if not route or ordered == [False]:
        return []
    by_legacy = level == 2 and all(one.advert.down for one in route)
    made = [replace(advert, metric=advert.cut(route[0].metric)) if moves else advert
            for advert, moves in state.known.items() if advert.place == place]
    wanted = ordered or by_legacy or level == 2 and name in state.leak_all
    if not made and wanted and not any(advert.place == place for advert in state.network.adverts):
        made = new_leaks(state.network, place, route)
    state.by_legacy.update(made if by_legacy else ())
    return made


def is_stopped(state: Derivation, advert: Advert) -> bool:
    """Whether a `no-leak` removes an advertisement that is not derived."""
    orders = [order for order in state.orders if order.matches(advert.place)]
    if not orders or orders[-1].leak:
        return False
    return advert in state.held or advert in state.lookalikes and not orders[-1].longer


def set_attached_bits(state: Derivation, paths: Paths) -> None:
    for name, topology in state.following_bits:
        if router := state.network.routers.get(name):
            now = {topology} if paths.reaches_other_area(name, topology) else set()
            state.network.update(name, attached=router.attached - {topology} | now)


def settle(state: Derivation) -> bool:
    """All routers act at once, round after round. False if they never come to rest."""
    paths = Paths(state.network)
    set_attached_bits(state, paths)
    state.network.adverts = [advert for advert in state.network.adverts if not is_stopped(state, advert)]
    for _ in range(ROUNDS):
        offers = Offers(state.whole(), paths)
        state.by_legacy.clear()
        places = [(name, level, *key) for name in state.network.borders() for level in (1, 2) for key in offers.adverts]
        before, state.leaks = state.leaks, [advert for place in places for advert in leaks_at(state, offers, place)]
        if set(before) == set(state.leaks):
            return True
    return False
