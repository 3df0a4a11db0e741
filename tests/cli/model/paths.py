"""Areas and shortest paths, by relaxing edges until nothing moves from the root and from each of its neighbours."""

from dataclasses import dataclass

from .network import UNUSABLE, Claim, Network, is_lan

Edges = dict[tuple[str, str], int]


@dataclass(frozen=True)
class Way:
    distance: int
    first_hops: frozenset[str]


class Paths:
    """Answers for the links and overload bits as they were when it was made."""

    def __init__(self, network: Network) -> None:
        self.network = network.copy()
        self.trees: dict[tuple[str, int, int], dict[str, Way]] = {}
        self.areas = {name: self.part(name, 1) for name, router in network.routers.items() if 1 in router.levels}
        self.lingering = {name for name in network.routers if self.lingers(name, 1) or self.lingers(name, 2)}

    def counts(self, claim: Claim, topology: int) -> bool:
        if is_lan(claim.near):
            return True
        return claim.topology == topology and topology in self.network.routers[claim.near].topologies

    def edges(self, level: int, topology: int) -> Edges:
        said: Edges = {}
        for claim in self.network.claims:
            if claim.level == level and self.counts(claim, topology) and claim.metric < UNUSABLE:
                said[claim.near, claim.far] = min(claim.metric, said.get((claim.near, claim.far), UNUSABLE))
        return {(near, far): metric for (near, far), metric in said.items() if (far, near) in said}

    def joined(self, name: str, level: int) -> set[str]:
        """By links that both ends report, at any metric and in any topology."""
        said = {(c.near, c.far) for c in self.network.claims if c.level == level and self.counts(c, c.topology)}
        found = {name}
        while more := {far for near, far in said if near in found and (far, near) in said} - found:
            found |= more
        return found

    def part(self, name: str, level: int) -> frozenset[str]:
        return frozenset(node for node in self.joined(name, level) if not is_lan(node))

    def lingers(self, name: str, level: int) -> bool:
        """It names neighbours, and none of them names it."""
        joined = self.joined(name, level)
        names_another = any(c.level == level and c.near in joined and c.far not in joined for c in self.network.claims)
        return names_another and all(is_lan(node) for node in joined - {name})

    def tree(self, root: str, level: int, topology: int) -> dict[str, Way]:
        """The routers that the root reaches, itself included."""
        if (root, level, topology) not in self.trees:
            router = self.network.routers[root]
            takes_part = level in router.levels and topology in router.topologies
            self.trees[root, level, topology] = self.grow(root, level, topology) if takes_part else {}
        return self.trees[root, level, topology]

    def grow(self, root: str, level: int, topology: int) -> dict[str, Way]:
        closed = {name for name, router in self.network.routers.items() if (level, topology) in router.overload}
        edges = {pair: cost for pair, cost in self.edges(level, topology).items() if pair[0] not in closed - {root}}
        onward = {pair: cost for pair, cost in edges.items() if root not in pair}
        ways = [(hop, node, cost + rest) for hop, cost in neighbors(root, edges)
                for node, rest in distances(hop, onward).items()]
        return {root: Way(0, frozenset())} | {
            node: Way(distance, frozenset(hop for hop, end, cost in ways if (end, cost) == (node, distance)))
            for node, distance in distances(root, edges).items() if node != root and not is_lan(node)}

    def reaches_other_area(self, name: str, topology: int) -> bool:
        routers = self.network.routers
        addresses = {routers[member].area for member in self.areas[name]}
        return any(routers[other].area not in addresses for other in self.tree(name, 2, topology))


def neighbors(root: str, edges: Edges) -> list[tuple[str, int]]:
    """The routers one hop away, over a link or a LAN, with the cost."""
    direct = {far: cost for (near, far), cost in edges.items() if near == root}
    on_lans = [(far, direct[near] + cost) for (near, far), cost in edges.items() if is_lan(near) and near in direct]
    return [(node, cost) for node, cost in [*direct.items(), *on_lans] if node != root and not is_lan(node)]


def distances(root: str, edges: Edges) -> dict[str, int]:
    found, moved = {root: 0}, True
    while moved:
        moved = False
        for (near, far), cost in edges.items():
            if near in found and (far not in found or found[near] + cost < found[far]):
                found[far], moved = found[near] + cost, True
    return found
