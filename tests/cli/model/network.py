"""A link-state database as plain values: routers, the directions of links, and prefix advertisements."""

import functools
import ipaddress
from dataclasses import dataclass, field, replace

NARROW_MAX, NARROW_PATH_MAX = 63, 1023
UNUSABLE, LAST_RESORT, WIDE_PATH_MAX = 2**24 - 1, 2**24 - 2, 0xFE000000
R_FLAG, X_FLAG = 0x40, 0x80
DEFAULTS = {4: "0.0.0.0/0", 6: "::/0"}
Place = tuple[str, int, int, str]  # router, level, topology and prefix


@dataclass(frozen=True)
class Router:
    name: str
    levels: tuple[int, ...]
    area: str
    styles: tuple[bool, ...] = (False,)  # True for narrow and False for wide; both in transition
    topologies: tuple[int, ...] = (0,)
    overload: frozenset[tuple[int, int]] = frozenset()  # levels and topologies
    attached: frozenset[int] = frozenset()  # topologies
    legacy: bool = False


@dataclass(frozen=True)
class Claim:
    """One neighbour entry. A pseudonode's are all in topology 0."""

    link: int
    near: str
    far: str
    level: int
    topology: int
    metric: int
    narrow: bool
    addresses: tuple[str, ...] = ()  # its own and, on a point-to-point link, the neighbour's


@dataclass(frozen=True)
class Advert:
    router: str
    level: int
    topology: int
    prefix: str
    metric: int
    tlv: int = 135  # 128, 130, or 135 for all the wide ones
    down: bool = False
    external_metric: bool = False
    flags: int | None = None

    @property
    def narrow(self) -> bool:
        return self.tlv != 135

    @property
    def place(self) -> Place:
        return self.router, self.level, self.topology, self.prefix

    def flagged(self, flag: int) -> bool:
        return bool((self.flags or 0) & flag)

    def cut(self, metric: int) -> int:
        return min(metric, NARROW_MAX if self.narrow else WIDE_PATH_MAX)


@dataclass
class Network:
    routers: dict[str, Router] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)
    adverts: list[Advert] = field(default_factory=list)

    def copy(self) -> "Network":
        return Network(dict(self.routers), list(self.claims), list(self.adverts))

    def update(self, name: str, **fields: object) -> None:
        self.routers[name] = replace(self.routers[name], **fields)  # type: ignore[arg-type]

    def borders(self) -> list[str]:
        return [name for name, router in self.routers.items() if len(router.levels) == 2]

    def members(self, link: int) -> list[str]:
        return sorted({claim.near for claim in self.claims if claim.link == link and not is_lan(claim.near)})


def is_lan(node: str) -> bool:
    return "." in node


def family(prefix: str) -> int:
    return 6 if ":" in prefix else 4


def length(prefix: str) -> int:
    return int(prefix.split("/")[1])


def is_host(prefix: str) -> bool:
    return length(prefix) == (32 if family(prefix) == 4 else 128)


@functools.cache
def within(inner: str, outer: str) -> bool:
    """Also if they are equal. `inner` may be an address."""
    a, b = ipaddress.ip_network(inner), ipaddress.ip_network(outer)
    return a.version == b.version and a.subnet_of(b)  # type: ignore[arg-type]


def home_topology(router: Router, prefix: str) -> int:
    return 2 if family(prefix) == 6 and 2 in router.topologies else 0


def prefix_tlvs(router: Router, topology: int, prefix: str, external: bool = False) -> list[int]:
    """The TLVs in which the router's metric style puts a prefix."""
    if topology or family(prefix) == 6:
        return [135]
    return [(130 if external else 128) if narrow else 135 for narrow in router.styles]
