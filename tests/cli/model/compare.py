"""Lists where the program's JSON and the model differ."""

from collections.abc import Iterator
from typing import Any

from .audit import RULES, Finding, audit
from .forwarding import Forwarding
from .routes import Route, Routing

Json = dict[str, Any]


def read_route(route: Json) -> Route:
    hops = {hop["router"] for hop in route["next_hops"]}
    assert route.get("attached_default", False) == (route["preference"] is None)
    return Route(route["level"], route["preference"], route["metric"], route["distance"], route["local"],
                 tuple(sorted(route["origins"])), tuple(sorted(hops)))


def route_differences(routing: Routing, answer: Json) -> Iterator[str]:
    got = {(router["name"], route["topology"], route["prefix"]): read_route(route)
           for router in answer["routers"] for route in router["routes"]}
    wanted = {(name, *key): route for name, table in routing.tables.items() for key, route in table.items()}
    for key in sorted(got.keys() | wanted.keys()):
        if got.get(key) != wanted.get(key):
            yield f"route {key}: the program has {got.get(key)}, the model {wanted.get(key)}"


def read_finding(routing: Routing, finding: Json) -> Finding:
    read = Finding(*(finding[key] for key in Finding._fields))
    if read.rule == "forwarding-loop" and read.router in Forwarding(routing, read.topology, read.prefix).looping():
        return read._replace(router="")
    return read


def finding_differences(routing: Routing, answer: Json) -> Iterator[str]:
    got = {read_finding(routing, finding) for finding in answer["findings"] if finding["rule"] in RULES}
    wanted = audit(routing)
    yield from (f"only the program has {finding}" for finding in sorted(got - wanted))
    yield from (f"only the model has {finding}" for finding in sorted(wanted - got))
