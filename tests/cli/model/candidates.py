"""What each router is offered for a prefix, and which offers win."""

from collections.abc import Iterable
from dataclasses import dataclass

from .network import NARROW_PATH_MAX, WIDE_PATH_MAX, Advert, Network, family
from .paths import Paths


@dataclass(frozen=True)
class Candidate:
    advert: Advert
    preference: int
    metric: int
    distance: int
    local: bool
    first_hops: frozenset[str]

    @property
    def rank(self) -> tuple[int, bool, int, int]:
        return self.preference, not self.local, self.metric, self.distance if self.preference > 3 else 0


def best(candidates: Iterable[Candidate]) -> list[Candidate]:
    """The winners, which together are a route."""
    ranked = sorted(candidates, key=lambda one: one.rank)
    return [one for one in ranked if one.rank == ranked[0].rank]


def preference(advert: Advert, legacy: bool) -> int:
    internal = 2 if advert.level == 2 else 3 if advert.down and not legacy else 1
    return internal + 3 * advert.external_metric


class Offers:
    def __init__(self, network: Network, paths: Paths | None = None) -> None:
        self.network = network
        self.paths = paths or Paths(network)
        self.adverts: dict[tuple[int, str], list[Advert]] = {}
        for advert in filter(self.is_valid, network.adverts):
            self.adverts.setdefault((advert.topology, advert.prefix), []).append(advert)
        self.sends_wide = {claim.near for claim in network.claims if not claim.narrow and claim.topology == 0}
        self.sends_wide |= {a.router for a in network.adverts if not a.narrow and family(a.prefix) == 4}

    def is_valid(self, advert: Advert) -> bool:
        if advert.tlv == 128 and advert.external_metric or advert.metric > WIDE_PATH_MAX:
            return False
        return advert.topology in self.network.routers[advert.router].topologies

    def takes(self, name: str, topology: int, prefix: str) -> bool:
        listed = self.network.routers[name].topologies
        return topology in listed and not (topology == 0 and family(prefix) == 6 and 2 in listed)

    def candidate(self, name: str, advert: Advert) -> Candidate | None:
        way = self.paths.tree(name, advert.level, advert.topology).get(advert.router)
        if way is None:
            return None
        metric = advert.metric if advert.external_metric else min(way.distance + advert.metric, WIDE_PATH_MAX)
        if advert.narrow and name not in self.sends_wide and max(metric, way.distance) > NARROW_PATH_MAX:
            return None
        rank = preference(advert, self.network.routers[name].legacy and advert.router != name)
        return Candidate(advert, rank, metric, way.distance, advert.router == name, way.first_hops)

    def of(self, name: str, topology: int, prefix: str, level: int | None = None) -> list[Candidate]:
        takes = self.takes(name, topology, prefix)
        adverts = [advert for advert in self.adverts.get((topology, prefix), []) if takes or advert.router == name]
        return [one for a in adverts if level in (None, a.level) and (one := self.candidate(name, a))]

    def from_others(self, name: str, topology: int, prefix: str, level: int | None = None) -> list[Candidate]:
        return [one for one in self.of(name, topology, prefix, level) if not one.local]

    def said(self, name: str, level: int, topology: int, prefix: str) -> list[Advert]:
        return [a for a in self.adverts.get((topology, prefix), []) if (a.router, a.level) == (name, level)]

    def prefixes(self, topology: int) -> list[str]:
        return [prefix for mt, prefix in self.adverts if mt == topology]
