"""Picks changes that fit a network, applies each to the model, and words it for the program."""

from collections.abc import Callable
from random import Random

from .changes import Scenario, Scope, Signal
from .derive import Order
from .network import LAST_RESORT, UNUSABLE, Claim, Router, family, is_lan
from .random_networks import PREFIXES, subnets_of


class Picker:
    """Each kind of change returns its words, or nothing where it does not fit."""

    def __init__(self, rng: Random, scenario: Scenario) -> None:
        self.rng, self.scenario, self.own = rng, scenario, scenario.own
        advertised = {advert.prefix for advert in self.own.adverts}
        # Where the rule for subnets misses one, takes a wrong one or gives it to two links, the program has to guess.
        self.unclear = {link for link, found in scenario.subnets.items() if found != advertised & {*subnets_of(link)}
                        or any(found & others for other, others in scenario.subnets.items() if other != link)}

    def router(self) -> Router:
        return self.rng.choice(list(self.own.routers.values()))

    def value(self, *names: str) -> int:
        wide = all(self.own.routers[name].styles == (False,) for name in names)
        return self.rng.choice([0, 1, 5, 10, 20, 30, 63] + [100, 5000, LAST_RESORT, UNUSABLE] * wide)

    def scope(self, level: int, topology: int | None = None) -> tuple[Scope, str]:
        scope = Scope(level if self.rng.random() < 0.15 else None, topology if self.rng.random() < 0.1 else None)
        words = f" level {level}" * (scope.level is not None) + f" topology {topology}" * (scope.topology is not None)
        return scope, words

    def link(self) -> tuple[Claim, list[int], str] | None:
        """An entry, the links that its name takes in, and the words that follow the change."""
        claims = [claim for claim in self.own.claims if not is_lan(claim.near)]
        if not claims:
            return None
        claim = self.rng.choice(claims)
        if claim.addresses:
            return claim, [claim.link], f" link {claim.addresses[0]}"
        if is_lan(claim.far):
            return claim, [claim.link], ""
        links = {c.link for c in claims if c.near == claim.near and claim.far in self.own.members(c.link)}
        return claim, sorted(links), " all"

    def link_change(self, kind: str) -> str | None:
        if not (found := self.link()) or self.unclear.intersection(found[1]):
            return None
        claim, links, which = found
        scope, narrowing = self.scope(claim.level, claim.topology if kind in ("metric", "link-down") else None)
        links = [link for link in links if any(map(scope.holds, self.scenario.link_claims(link, claim.near)))]
        act = {"metric": self.metric, "reverse-metric": self.reverse_metric}.get(kind)
        words = act(claim, links, scope) if act else ""
        for link in () if act else links:
            (self.scenario.drain if kind == "drain" else self.scenario.link_down)(link, claim.near, scope)
        return f"{claim.near} {claim.far}{words}{which}{narrowing}"

    def metric(self, claim: Claim, links: list[int], scope: Scope) -> str:
        names = [claim.near] + [claim.far] * (not is_lan(claim.far) and self.rng.random() < 0.3)
        value = self.value(*names)
        for link in links:
            for name in names:
                self.scenario.metric(link, name, value, scope)
        return f" {value}" + " both" * (len(names) - 1)

    def reverse_metric(self, claim: Claim, links: list[int], scope: Scope) -> str:
        unreachable = not self.scenario.draft_rules and self.rng.random() < 0.3
        signal = Signal(self.rng.choice([0, 1, 5, 10, 50, 1000, LAST_RESORT]),
                        is_lan(claim.far) and self.rng.random() < 0.4, unreachable)
        for link in links:
            self.scenario.reverse_metric(link, claim.near, signal, scope)
        return f" {signal.offset}" + " whole-lan" * signal.whole_lan + " unreachable" * unreachable

    def lan_signals(self) -> list[str]:
        """Several requests on one LAN, for the rules that choose between them."""
        lans = sorted({claim.far for claim in self.own.claims if is_lan(claim.far)})
        lan = self.rng.choice(lans) if lans else None
        claims = [claim for claim in self.own.claims if claim.far == lan]
        return [f"reverse-metric {claim.near} {lan}{self.reverse_metric(claim, [claim.link], Scope())}"
                for claim in self.rng.sample(claims, min(3, len(claims)))]

    def ignore_reverse_metric(self) -> str | None:
        name = self.router().name
        self.scenario.deaf.add(name)
        return name

    def router_down(self) -> str | None:
        name = self.router().name
        if len(self.own.routers) < 3 or any(c.link in self.unclear for c in self.own.claims if c.near == name):
            return None
        self.scenario.router_down(name)
        return name

    def overload(self) -> str | None:
        router = self.router()
        scope, narrowing = self.scope(self.rng.choice(router.levels), self.rng.choice(router.topologies))
        self.scenario.overload(router.name, not router.overload, scope)
        return router.name + " off" * bool(router.overload) + narrowing

    def add_link(self) -> str | None:
        a, b = self.router(), self.router()
        levels = [level for level in a.levels if level in b.levels and (level == 2 or a.area == b.area)]
        if a == b or not levels:
            return None
        value, (scope, narrowing) = self.value(a.name, b.name), self.scope(self.rng.choice(levels), 0)
        self.scenario.add_link(a.name, b.name, value, scope)
        return f"{a.name} {b.name} {value}{narrowing}"

    def announce(self) -> str | None:
        router, prefix = self.router(), self.rng.choice(PREFIXES)
        narrow = router.styles == (True,) and family(prefix) == 4 and self.scenario.carriers(router, prefix) == [0]
        kind = self.rng.choice(["", "external"] + ["external-metric"] * narrow)
        value, (scope, narrowing) = self.value(router.name), self.scope(self.rng.choice(router.levels))
        self.scenario.announce(router.name, prefix, value, kind, scope)
        return f"{router.name} {prefix} {value} {kind}{narrowing}"

    def withdraw(self) -> str | None:
        if not self.own.adverts:
            return None
        advert = self.rng.choice([a for a in self.own.adverts if a.prefix in PREFIXES] or self.own.adverts)
        scope, narrowing = self.scope(advert.level, advert.topology)
        self.scenario.withdraw(advert.router, advert.prefix, scope)
        return f"{advert.router} {advert.prefix}{narrowing}"

    def order(self, leak: bool) -> str | None:
        if not self.own.borders():
            return None
        prefix, name = self.rng.choice([*PREFIXES, "10.0.0.0/8"]), self.rng.choice(self.own.borders())
        order = Order(name, self.rng.choice([1, 2]), prefix, self.rng.random() < 0.6, leak)
        self.scenario.order(order)
        return f"{order.router} {'up' if order.level == 2 else 'down'} {prefix}" + " longer" * order.longer

    def legacy(self) -> str | None:
        name = self.router().name
        self.own.update(name, legacy=True)
        return name

    def change(self) -> list[str]:
        kinds: dict[str, Callable[[], str | None]] = {
            "ignore-reverse-metric": self.ignore_reverse_metric, "router-down": self.router_down,
            "overload": self.overload, "add-link": self.add_link, "announce": self.announce, "withdraw": self.withdraw,
            "leak": lambda: self.order(True), "no-leak": lambda: self.order(False), "legacy": self.legacy,
        }
        kind = self.rng.choice([*kinds, "metric", "metric", "reverse-metric", "drain", "link-down", "link-down", "lan"])
        if kind == "lan":
            return self.lan_signals()
        words = kinds[kind]() if kind in kinds else self.link_change(kind)
        return [f"{kind} {words}"] if words else []


def random_changes(rng: Random, scenario: Scenario) -> list[str]:
    picker = Picker(rng, scenario)
    return [change for _ in range(rng.choice([1, 2, 3, 6])) for change in picker.change()]
