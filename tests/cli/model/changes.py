"""What each kind of change does to the routers' own entries."""

from dataclasses import dataclass, replace

from .derive import Order, infer, settle
from .network import (LAST_RESORT, NARROW_MAX, UNUSABLE, Advert, Claim, Network, Router, family, home_topology, is_lan,
                      prefix_tlvs)
from .routes import Routing
from .subnets import subnets_by_link


@dataclass(frozen=True)
class Scope:
    level: int | None = None
    topology: int | None = None

    def holds(self, entry: Claim | Advert) -> bool:
        return self.level in (None, entry.level) and self.topology in (None, entry.topology)


@dataclass(frozen=True)
class Signal:
    offset: int
    whole_lan: bool = False
    unreachable: bool = False


class Scenario:
    def __init__(self, network: Network, draft_rules: bool = False) -> None:
        self.before = network
        self.state = infer(network)
        self.own = self.state.network
        self.draft_rules = draft_rules
        self.subnets = subnets_by_link(self.own)
        self.signals: dict[tuple[int, int, str], Signal] = {}  # by link, level and sender
        self.deaf: set[str] = set()

    def link_claims(self, link: int, near: str | None = None) -> list[Claim]:
        return [claim for claim in self.own.claims if claim.link == link and near in (None, claim.near)]

    def subnet_adverts(self, link: int, name: str, scope: Scope) -> list[Advert]:
        """With their copies in a level that the link is not in."""
        levels = {claim.level for claim in self.link_claims(link)}
        return [a for a in self.own.adverts if a.router == name and a.prefix in self.subnets[link] and not a.down
                and (scope if a.level in levels else Scope(None, scope.topology)).holds(a)]

    def metric(self, link: int, name: str, value: int, scope: Scope = Scope()) -> None:
        subnets = self.subnet_adverts(link, name, scope)
        self.own.adverts = [replace(a, metric=a.cut(value)) if a in subnets else a for a in self.own.adverts]
        self.own.claims = [replace(c, metric=min(value, NARROW_MAX) if c.narrow else value)
                           if (c.link, c.near) == (link, name) and scope.holds(c) else c for c in self.own.claims]

    def reverse_metric(self, link: int, name: str, signal: Signal, scope: Scope = Scope()) -> None:
        for level in (1, 2):
            self.signals.pop((link, level, name), None)
            if signal.offset > 0 and scope.level in (None, level):
                self.signals[link, level, name] = signal

    def drain(self, link: int, name: str, scope: Scope = Scope()) -> None:
        self.metric(link, name, LAST_RESORT, scope)
        self.reverse_metric(link, name, Signal(LAST_RESORT), scope)

    def link_down(self, link: int, name: str, scope: Scope = Scope()) -> None:
        on_lan = any(is_lan(claim.near) for claim in self.link_claims(link))
        leavers = [name] if on_lan else self.own.members(link)
        subnets = [advert for leaver in leavers for advert in self.subnet_adverts(link, leaver, scope)]
        gone = [c for c in self.link_claims(link) if scope.holds(c) and name in (c.near, c.far)
                and not (is_lan(c.near) and scope.topology is not None)]
        self.own.adverts = [advert for advert in self.own.adverts if advert not in subnets]
        self.own.claims = [claim for claim in self.own.claims if claim not in gone]

    def router_down(self, name: str) -> None:
        for link in {claim.link for claim in self.own.claims if name in (claim.near, claim.far)}:
            self.link_down(link, name)
        self.own.adverts = [advert for advert in self.own.adverts if advert.router != name]
        self.state.leaks = [advert for advert in self.state.leaks if advert.router != name]
        del self.own.routers[name]

    def overload(self, name: str, on: bool, scope: Scope = Scope()) -> None:
        router = self.own.routers[name]
        bits = {(level, mt) for level in router.levels for mt in router.topologies
                if scope.level in (None, level) and scope.topology in (None, mt)}
        self.own.update(name, overload=router.overload | bits if on else router.overload - bits)

    def add_link(self, a: str, b: str, value: int, scope: Scope = Scope()) -> None:
        link = max(self.subnets, default=0) + 1
        self.subnets[link] = set()
        ends = self.own.routers[a], self.own.routers[b]
        levels = set(ends[0].levels) & set(ends[1].levels) - (set() if ends[0].area == ends[1].area else {1})
        topologies = set(ends[0].topologies) & set(ends[1].topologies)
        made = [Claim(link, near.name, far.name, level, mt, value, narrow) for near, far in (ends, ends[::-1])
                for level in levels for mt in topologies for narrow in ((False,) if mt else near.styles)]
        self.own.claims += filter(scope.holds, made)

    def withdraw(self, name: str, prefix: str, scope: Scope = Scope()) -> None:
        self.own.adverts = [a for a in self.own.adverts if (a.router, a.prefix) != (name, prefix) or not scope.holds(a)]

    def carriers(self, router: Router, prefix: str) -> list[int]:
        """The router's topologies that carry the address family. Of topology 0, its own prefixes tell."""
        seen = {a.topology for a in self.before.adverts
                if family(a.prefix) == family(prefix) and (a.topology or a.router == router.name)}
        return [mt for mt in router.topologies if mt in seen or mt == home_topology(router, prefix)]

    def announce(self, name: str, prefix: str, value: int, kind: str = "", scope: Scope = Scope()) -> None:
        router = self.own.routers[name]
        made = [Advert(name, level, mt, prefix, value, tlv, False, kind == "external-metric" and tlv == 130)
                for level in router.levels for mt in self.carriers(router, prefix)
                for tlv in prefix_tlvs(router, mt, prefix, bool(kind))]
        places = {advert.place for advert in made if scope.holds(advert)}
        self.own.adverts = [a for a in self.own.adverts if a.place not in places] + list(filter(scope.holds, made))
        self.state.leaks = [advert for advert in self.state.leaks if advert.place not in places]
        self.state.known = {advert: moves for advert, moves in self.state.known.items() if advert.place not in places}

    def order(self, order: Order) -> None:
        self.state.orders.append(order)

    def signal_for(self, claim: Claim) -> Signal | None:
        """The request that the entry's router acts on."""
        if claim.near.split(".")[0] in self.deaf:
            return None
        single = self.signals.get((claim.link, claim.level, claim.far))
        if not is_lan(claim.near) or self.draft_rules and single and not single.whole_lan:
            return single
        present = {c.near for c in self.link_claims(claim.link) if c.level == claim.level}
        whole = {int(name[1:]): signal for (link, level, name), signal in self.signals.items()
                 if (link, level) == (claim.link, claim.level) and signal.whole_lan and name in present}
        return whole[max(whole)] if whole else single

    def reversed_claim(self, claim: Claim) -> Claim:
        signal = self.signal_for(claim)
        if not signal:
            return claim
        start = 0 if self.draft_rules and is_lan(claim.near) else claim.metric
        limit = NARROW_MAX if claim.narrow else UNUSABLE if signal.unreachable else LAST_RESORT
        return replace(claim, metric=max(start, min(start + signal.offset, limit)))

    def result(self) -> Routing | None:
        """None if the leaks never settle."""
        self.own.claims = [self.reversed_claim(claim) for claim in self.own.claims]
        return Routing(self.state.whole(), frozenset(self.state.by_legacy)) if settle(self.state) else None
