"""The twelve core audit rules."""

from collections.abc import Iterator
from typing import NamedTuple

from .candidates import Candidate, Offers, best
from .forwarding import Forwarding
from .network import X_FLAG, Advert, within
from .routes import Routing
from .wrong_leaks import looks_leaked

RULES = (
    "internal-with-external-metric", "down-bit-in-l2", "down-route-readvertised", "leak-without-down-bit",
    "down-bit-from-l1-router", "leak-changes-type", "leak-without-source", "leak-of-unused-route",
    "leak-across-topologies", "leak-asymmetric", "forwarding-loop", "black-hole",
)
Verdicts = Iterator[tuple[str, str]]


class Finding(NamedTuple):
    rule: str
    severity: str
    router: str  # empty for a loop, which may be reported at any of its routers
    topology: int
    prefix: str


def encoding_faults(offers: Offers, advert: Advert) -> Verdicts:
    if advert.tlv == 128 and advert.external_metric:
        yield "internal-with-external-metric", "error"
    if not advert.down or not offers.is_valid(advert):
        return
    if advert.level == 2:
        yield "down-bit-in-l2", "warning" if advert.narrow else "note"
    elif 2 not in offers.network.routers[advert.router].levels:
        yield "down-bit-from-l1-router", "note" if advert.flagged(X_FLAG) else "warning"


def changes_type(advert: Advert, source: list[Candidate]) -> bool:
    kinds = {(one.advert.tlv, one.advert.external_metric) for one in source}
    all_narrow = advert.narrow and all(one.advert.narrow for one in source)
    return bool(source) and all_narrow and (advert.tlv, advert.external_metric) not in kinds


def other_topologies(offers: Offers, advert: Advert) -> list[int]:
    return [mt for mt in offers.network.routers[advert.router].topologies if mt != advert.topology]


def down_leak_faults(offers: Offers, advert: Advert) -> Verdicts:
    name, _, topology, prefix = advert.place
    if changes_type(advert, best(offers.of(name, topology, prefix, 2))):
        yield "leak-changes-type", "warning"
    if any(offers.of(name, topology, part, 2) for part in offers.prefixes(topology) if within(part, prefix)):
        return
    if any(offers.of(name, mt, prefix, 2) for mt in other_topologies(offers, advert)):
        yield "leak-across-topologies", "warning"
    else:
        yield "leak-without-source", "note" if advert.flagged(X_FLAG) else "warning"


def up_leak_faults(offers: Offers, advert: Advert) -> Verdicts:
    name, _, topology, prefix = advert.place
    candidates = offers.of(name, topology, prefix, 1)
    source = best(one for one in candidates if not one.advert.down)
    if looks_leaked(advert, source):
        if changes_type(advert, source):
            yield "leak-changes-type", "warning"
        better = any(one.preference < source[0].preference for one in offers.from_others(name, topology, prefix))
        if better and not source[0].local:
            yield "leak-of-unused-route", "warning"
    elsewhere = (best(offers.of(name, mt, prefix, 1)) for mt in other_topologies(offers, advert))
    if not candidates and any(looks_leaked(advert, route) and not route[0].local for route in elsewhere):
        yield "leak-across-topologies", "warning"


def is_current(offers: Offers, advert: Advert) -> bool:
    """A dead router's leaks are not judged. One that its L1 neighbours still name has only lost L2."""
    paths, name = offers.paths, advert.router
    if advert.level == 1 and advert.down and len(paths.areas[name]) > 1:
        return True
    return name not in paths.lingering


def advert_faults(offers: Offers, advert: Advert) -> Verdicts:
    yield from encoding_faults(offers, advert)
    if advert.router in offers.network.borders() and offers.is_valid(advert) and is_current(offers, advert):
        if advert.level == 2:
            yield from up_leak_faults(offers, advert)
        elif advert.down:
            yield from down_leak_faults(offers, advert)


def not_leaking(offers: Offers, advert: Advert) -> Iterator[str]:
    """The attached routers that do not match a down advertisement."""
    routers = offers.network.routers
    name, level, topology, prefix = advert.place
    if level == 1 and advert.down and offers.is_valid(advert) and topology in routers[name].attached:
        speakers = {other.router for other in offers.network.adverts if other.place[2:] == (topology, prefix)}
        for other in offers.paths.areas[name]:
            is_exit = topology in routers[other].attached and (1, topology) not in routers[other].overload
            if is_exit and other not in speakers:
                yield other


def forwarding_faults(routing: Routing, topology: int, prefix: str) -> Iterator[Finding]:
    forwarding = Forwarding(routing, topology, prefix)
    if forwarding.looping():
        yield Finding("forwarding-loop", "error", "", topology, prefix)
    for name in forwarding.black_holes():
        yield Finding("black-hole", "error", name, topology, prefix)


def audit(routing: Routing) -> set[Finding]:
    offers = routing.offers
    found = {Finding(leak.rule, "error", leak.advert.router, *leak.advert.place[2:])
             for leak in routing.wrong_leaks if is_current(offers, leak.advert)}
    for advert in set(routing.network.adverts) - routing.by_legacy:
        what = advert.topology, advert.prefix
        found |= {Finding(*verdict, advert.router, *what) for verdict in advert_faults(offers, advert)}
        found |= {Finding("leak-asymmetric", "warning", name, *what) for name in not_leaking(offers, advert)}
    return found | {finding for key in offers.adverts for finding in forwarding_faults(routing, *key)}
