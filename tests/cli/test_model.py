"""Holds the program against the model in model/, on seeded random networks. MODEL_SEEDS=FROM:TO picks other seeds."""

import os
from collections import Counter
from collections.abc import Iterator
from random import Random

from harness import CliTest
from model.audit import RULES, audit
from model.capture import capture
from model.changes import Scenario
from model.compare import finding_differences, route_differences
from model.network import NARROW_PATH_MAX, WIDE_PATH_MAX, Network
from model.random_changes import random_changes
from model.random_networks import narrow_chain, random_network
from model.routes import Routing

SEEDS = range(*map(int, os.environ.get("MODEL_SEEDS", "0:70").split(":")))
ROUTE_TRAITS = ("class 1", "class 2", "class 3", "class 4", "class 5", "class 6", "class None", "topology 2",
                "several next hops", "several origins", "at the wide limit")
CHANGES = ("metric", "reverse-metric", "ignore-reverse-metric", "drain", "link-down", "router-down", "overload",
           "add-link", "announce", "withdraw", "leak", "no-leak", "legacy")
CHANGE_TRAITS = ("both", "whole-lan", "unreachable", "longer", "level", "topology", "link", "all", "rfc8500", "draft",
                 "a leak moves", "an attached bit moves")


def route_traits(routing: Routing) -> Iterator[str]:
    for table in routing.tables.values():
        for (topology, _), route in table.items():
            yield from (f"class {route.preference}", f"topology {topology}")
            yield from ["several next hops"] * (len(route.next_hops) > 1)
            yield from ["several origins"] * (len(route.origins) > 1)
            yield from ["at the wide limit"] * (route.metric == WIDE_PATH_MAX and not route.local)


def derived_traits(scenario: Scenario) -> Iterator[str]:
    if set(scenario.state.leaks) != set(scenario.state.known):
        yield "a leak moves"
    if any(router.attached != scenario.before.routers[name].attached for name, router in scenario.own.routers.items()):
        yield "an attached bit moves"


class Model(CliTest):
    def assert_agree(self, seed: int, network: Network, routing: Routing, *options: str) -> None:
        path = self.write("net.pcap", capture(network))
        with self.subTest(seed=seed, options=options):
            routes = self.json("routes", "--all", path, *options)
            self.assertEqual(list(route_differences(routing, routes))[:5], [])
            findings = self.json("audit", path, *options, status=(0, 1))
            self.assertEqual(list(finding_differences(routing, findings))[:5], [])

    def assert_seen(self, seen: Counter[str], wanted: tuple[str, ...]) -> None:
        self.assertEqual([each for each in wanted if not seen[each]], [], "the random networks never had these")

    def test_routes_and_findings(self) -> None:
        seen: Counter[str] = Counter()
        for seed in SEEDS:
            rng = Random(seed)
            network = random_network(rng, faults=rng.randrange(12))
            routing = Routing(network)
            self.assert_agree(seed, network, routing)
            seen.update([*route_traits(routing), *(finding.rule for finding in audit(routing))])
        self.assert_seen(seen, ROUTE_TRAITS + RULES)

    def test_the_limit_of_narrow_paths(self) -> None:
        beyond: set[bool] = set()
        for seed in SEEDS[::35]:
            network = narrow_chain(Random(seed))
            routing = Routing(network)
            self.assert_agree(seed, network, routing)
            beyond |= {(0, f"10.0.0.{name[1:]}/32") in table for root, table in routing.tables.items()
                       for name, way in routing.paths.tree(root, 2, 0).items() if way.distance > NARROW_PATH_MAX}
        self.assertEqual(beyond, {False, True})

    def test_changes(self) -> None:
        seen: Counter[str] = Counter()
        for seed in SEEDS:
            rng = Random(seed)
            network = random_network(rng, faults=rng.randrange(4), one_way_links=False)
            rules = rng.choice(["rfc8500", "draft"])
            scenario = Scenario(network, rules == "draft")
            changes = random_changes(rng, scenario)
            if routing := scenario.result():
                options = [word for change in changes for word in ("-c", change)]
                self.assert_agree(seed, network, routing, "--reverse-metric-rules", rules, *options)
                seen.update([rules, *" ".join(changes).split(), *derived_traits(scenario)])
        self.assert_seen(seen, CHANGES + CHANGE_TRAITS)
