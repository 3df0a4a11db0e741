"""The two kinds of wrong leak, which the audit reports and which also decide their router's route."""

from dataclasses import dataclass

from .candidates import Candidate, Offers, best
from .network import NARROW_MAX, R_FLAG, Advert, is_host, is_lan, length, within


@dataclass(frozen=True)
class WrongLeak:
    rule: str
    advert: Advert
    source: tuple[Candidate, ...]


def follows(advert: Advert, route: list[Candidate]) -> bool:
    return bool(route) and advert.metric == advert.cut(route[0].metric)


def looks_leaked(advert: Advert, route: list[Candidate]) -> bool:
    return bool(route) and (follows(advert, route) if advert.flags is None else advert.flagged(R_FLAG))


def is_link_subnet(offers: Offers, advert: Advert) -> bool:
    edges = offers.paths.edges(advert.level, advert.topology)
    ends = {claim.far for claim in offers.network.claims if (claim.near, claim.far) in edges
            and (claim.near, claim.level, claim.topology, claim.metric) == (*advert.place[:3], advert.metric)}
    peers = {end for end in ends if not is_lan(end)} | {far for near, far in edges if is_lan(near) and near in ends}
    shared = any(not other.down
                 for peer in peers - {advert.router} for other in offers.said(peer, *advert.place[1:]))
    return shared and not is_host(advert.prefix)


def is_summary(offers: Offers, advert: Advert) -> bool:
    parts = [prefix for prefix in offers.prefixes(advert.topology) if within(prefix, advert.prefix)]
    return any(not one.advert.down for part in parts for one in offers.of(advert.router, advert.topology, part, 1))


def readvertised_route(offers: Offers, advert: Advert) -> list[Candidate]:
    name, _, topology, prefix = advert.place
    if any(not one.advert.down for one in offers.of(name, topology, prefix, 1)):
        return []
    if not advert.flagged(R_FLAG) and (is_link_subnet(offers, advert) or is_summary(offers, advert)):
        return []
    return best(offers.from_others(name, topology, prefix, 1))


def unmarked_route(offers: Offers, advert: Advert) -> list[Candidate]:
    name, _, topology, prefix = advert.place
    if advert.down or offers.said(name, 2, topology, prefix):
        return []
    if not advert.flagged(R_FLAG) and (length(prefix) == 0 or is_link_subnet(offers, advert)):
        return []
    area = offers.paths.areas[name]
    return best(one for one in offers.of(name, topology, prefix, 2) if one.advert.router not in area)


def wrong_leak(offers: Offers, advert: Advert, by_legacy: bool) -> WrongLeak | None:
    rule = "down-route-readvertised" if advert.level == 2 else "leak-without-down-bit"
    if by_legacy:
        offered = offers.from_others(advert.router, advert.topology, advert.prefix, 1)
        seen = offers.of(advert.router, advert.topology, advert.prefix, 1)
        return WrongLeak(rule, advert, tuple(best(offered))) if all(one.advert.down for one in seen) else None
    source = (readvertised_route if advert.level == 2 else unmarked_route)(offers, advert)
    at_cap = advert.narrow and advert.metric == NARROW_MAX
    return WrongLeak(rule, advert, tuple(source)) if looks_leaked(advert, source) and not at_cap else None


def wrong_leaks(offers: Offers, by_legacy: frozenset[Advert]) -> list[WrongLeak]:
    borders = offers.network.borders()
    adverts = [advert for group in offers.adverts.values() for advert in group if advert.router in borders]
    return [leak for advert in adverts if (leak := wrong_leak(offers, advert, advert in by_legacy))]
