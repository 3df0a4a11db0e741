"""Hop-by-hop forwarding towards one prefix: its loops and its black holes."""

from .network import family, length, within
from .routes import Route, Routing


class Forwarding:
    def __init__(self, routing: Routing, topology: int, prefix: str) -> None:
        self.routing, self.topology, self.prefix = routing, topology, prefix
        self.routes = {name: self.longest_match(name) for name in routing.tables}

    def longest_match(self, name: str) -> Route | None:
        table = self.routing.tables[name]
        holders = [prefix for mt, prefix in table if mt == self.topology and within(self.prefix, prefix)]
        return table[self.topology, max(holders, key=length)] if holders else None

    def next_hops(self, name: str) -> set[str]:
        route = self.routes[name]
        return set(route.next_hops) if route else set()

    def downstream(self, name: str) -> set[str]:
        found = self.next_hops(name)
        while more := {hop for at in found for hop in self.next_hops(at)} - found:
            found |= more
        return found

    def looping(self) -> set[str]:
        return {name for name in self.routes if name in self.downstream(name)}

    def delivers(self, name: str) -> bool:
        """On every branch."""
        return all(self.routes[at] and at not in self.downstream(at) for at in self.downstream(name) | {name})

    def has_other_way(self, name: str) -> bool:
        paths, offers = self.routing.paths, self.routing.offers
        near = {*paths.areas.get(name, ()), *paths.tree(name, 2, self.topology)}
        return any(offers.of(other, self.topology, self.prefix, 2) and self.delivers(other) for other in near)

    def goes_on_in_topology_2(self, name: str) -> bool:
        is_ipv6_in_0 = self.topology == 0 and family(self.prefix) == 6
        return is_ipv6_in_0 and Forwarding(self.routing, 2, self.prefix).routes[name] is not None

    def black_holes(self) -> set[str]:
        ends = {hop for name in self.routes for hop in self.next_hops(name) if not self.routes[hop]}
        return {name for name in ends if self.has_other_way(name) and not self.goes_on_in_topology_2(name)}
