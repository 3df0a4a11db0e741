"""Every router's table, with the attached default."""

from dataclasses import dataclass

from .candidates import Candidate, Offers, best
from .network import DEFAULTS, Advert, Network, family
from .wrong_leaks import wrong_leaks


@dataclass(frozen=True)
class Route:
    level: int
    preference: int | None
    metric: int
    distance: int
    local: bool
    origins: tuple[str, ...]
    next_hops: tuple[str, ...]


Table = dict[tuple[int, str], Route]


def route_of(winners: list[Candidate]) -> Route:
    """Where winners tie on the metric but not on the distance, the route has the least."""
    first = winners[0]
    origins = {one.advert.router for one in winners}
    hops = {hop for one in winners for hop in one.first_hops}
    return Route(first.advert.level, first.preference, first.metric, min(one.distance for one in winners), first.local,
                 tuple(sorted(origins)), tuple(sorted(hops)))


class Routing:
    def __init__(self, network: Network, by_legacy: frozenset[Advert] = frozenset()) -> None:
        self.network = network
        self.by_legacy = by_legacy
        self.offers = Offers(network)
        self.paths = self.offers.paths
        self.wrong_leaks = wrong_leaks(self.offers, by_legacy)
        self.tables = {name: self.table(name) for name in network.routers}

    def winners(self, name: str, topology: int, prefix: str) -> list[Candidate]:
        leaked = [one for leak in self.wrong_leaks for one in leak.source
                  if (leak.advert.router, leak.advert.topology, leak.advert.prefix) == (name, topology, prefix)]
        return best(leaked or self.offers.of(name, topology, prefix))

    def attached_default(self, name: str, topology: int) -> Route | None:
        routers = self.network.routers
        if topology in routers[name].attached or self.paths.reaches_other_area(name, topology):
            return None
        exits = {other: way for other, way in self.paths.tree(name, 1, topology).items()
                 if topology in routers[other].attached and (1, topology) not in routers[other].overload}
        if not exits:
            return None
        distance = min(way.distance for way in exits.values())
        nearest = sorted(other for other, way in exits.items() if way.distance == distance)
        hops = {hop for other in nearest for hop in exits[other].first_hops}
        return Route(1, None, distance, distance, False, tuple(nearest), tuple(sorted(hops)))

    def area_families(self, name: str, topology: int) -> set[int]:
        return {family(a.prefix) for group in self.offers.adverts.values() for a in group
                if (a.level, a.topology) == (1, topology) and a.router in self.paths.areas[name]}

    def table(self, name: str) -> Table:
        router = self.network.routers[name]
        table = {key: route_of(winners) for key in self.offers.adverts if (winners := self.winners(name, *key))}
        for topology in router.topologies if 1 in router.levels else ():
            default = self.attached_default(name, topology)
            for prefix in (DEFAULTS[each] for each in self.area_families(name, topology)):
                if default and self.offers.takes(name, topology, prefix):
                    table.setdefault((topology, prefix), default)
        return table
