"""Small seeded networks that are first sound, with their leaks at rest, and may then be given faults."""

import itertools
from dataclasses import replace
from random import Random

from .candidates import Offers, best
from .derive import Derivation, Order, settle
from .network import (LAST_RESORT, R_FLAG, UNUSABLE, WIDE_PATH_MAX, X_FLAG, Advert, Claim, Network, Router,
                      home_topology, prefix_tlvs)

PREFIXES = ("192.0.2.0/24", "192.0.2.0/25", "192.0.2.128/25", "198.51.100.0/24", "203.0.113.7/32", "10.0.0.0/24",
            "0.0.0.0/0", "2001:db8:a::/48", "2001:db8:a:1::/64", "::/0")


def subnets_of(link: int) -> list[str]:
    return [f"10.1.{link}.0/24", f"2001:db8:1:{link:x}::/64"]


class Builder:
    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.network = Network()
        self.links = itertools.count(1)
        self.copies = False  # whether the link in hand has its subnets in all levels of its routers
        self.styles = rng.choice([[(False,)], [(False,)], [(True,)], [(True,), (False,), (True, False)]])
        self.topologies = rng.choice([[(0,)], [(0,)], [(0, 2)], [(0, 2), (0, 2), (0,)]])
        self.metrics = rng.choice([[10], [5, 10, 10, 20], [1, 2, 3], [0, 1, 1, 5], [7, 20, 40, 63], range(1, 30)])

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def metric(self, name: str, extremes: tuple[int, ...]) -> int:
        wide = self.network.routers[name].styles == (False,)
        return self.rng.choice(extremes if wide and self.chance(0.04) else self.metrics)

    def add_router(self, levels: tuple[int, ...], area: int) -> str:
        number = len(self.network.routers) + 1
        topologies = self.rng.choice(self.topologies)
        bits = [bit for bit in itertools.product(levels, topologies) if self.chance(0.7)] if self.chance(0.1) else []
        styles = self.rng.choice(self.styles)
        router = Router(f"r{number}", levels, f"49.000{area}", styles, topologies, frozenset(bits))
        self.network.routers[router.name] = router
        self.originate(router.name, f"10.0.0.{number}/32", self.rng.choice([0, 1]), levels)
        if len(topologies) > 1 or self.chance(0.2):
            self.originate(router.name, f"2001:db8::{number:x}/128", 0, levels)
        return router.name

    def originate(self, name: str, prefix: str, metric: int, levels: tuple[int, ...], external: bool = False) -> None:
        router = self.network.routers[name]
        topology, external_metric = home_topology(router, prefix), self.chance(0.6)
        for level, tlv in itertools.product(levels, prefix_tlvs(router, topology, prefix, external)):
            advert = Advert(name, level, topology, prefix, metric, tlv, False, tlv == 130 and external_metric)
            self.network.adverts.append(replace(advert, metric=advert.cut(metric)) if advert.narrow else advert)

    def add_interface(self, like: Claim, levels: list[int], topologies: set[int], subnets: list[str]) -> None:
        router = self.network.routers[like.near]
        for level, mt in itertools.product(levels, sorted(topologies)):
            self.network.claims += [replace(like, level=level, topology=mt, narrow=narrow)
                                    for narrow in ((False,) if mt else router.styles)]
        for prefix in subnets:
            if home_topology(router, prefix) in topologies:
                self.originate(like.near, prefix, like.metric, router.levels if self.copies else tuple(levels))

    def add_link(self, names: list[str], level: int) -> None:
        """Three routers or more make a LAN, and so may two."""
        link, routers = next(self.links), [self.network.routers[name] for name in names]
        both = all(len(router.levels) == 2 and router.area == routers[0].area for router in routers)
        levels = [1, 2] if both and self.chance(0.7) else [level]
        lan = f"{names[0]}.{link:02x}" if len(names) > 2 or self.chance(0.1) else None
        shared = {mt for mt in (0, 2) if all(mt in r.topologies for r in routers) and (mt == 0 or self.chance(0.9))}
        subnets = subnets_of(link)[: 1 + self.chance(0.3)]
        addressed = all(router.styles == (False,) for router in routers) and self.chance(0.6)
        subnets, self.copies = subnets if addressed or self.chance(0.8) else [], self.chance(0.7)
        metric = self.rng.choice(self.metrics)
        for index, router in enumerate(routers):
            hosts = (index + 1,) if lan else (index + 1, 2 - index)
            addresses = tuple(f"10.1.{link}.{host}" for host in hosts if addressed)
            cost = self.metric(router.name, (UNUSABLE, LAST_RESORT, 2000)) if self.chance(0.4) else metric
            like = Claim(link, router.name, lan or names[1 - index], 0, 0, cost, False, addresses)
            self.add_interface(like, levels, set(router.topologies) if lan else shared, subnets)
            for each, narrow in itertools.product(levels if lan else (), routers[0].styles):
                self.network.claims.append(Claim(link, str(lan), router.name, each, 0, 0, narrow))

    def connect(self, names: list[str], level: int) -> None:
        self.rng.shuffle(names)
        for index in range(1, len(names)):
            if self.chance(0.95):
                self.add_link([names[index], self.rng.choice(names[:index])], level)
        for _ in range(self.rng.randrange(len(names)) if len(names) > 1 else 0):
            self.add_link(self.rng.sample(names, min(len(names), self.rng.choice([2, 2, 2, 3, 4]))), level)

    def add_areas(self) -> None:
        for area in range(1, self.rng.choice([1, 2, 2, 2, 3]) + 1):
            levels = [(1, 2)] * self.rng.choice([1, 2, 2, 3]) + [(1,)] * self.rng.randrange(4)
            self.connect([self.add_router(each, area) for each in levels], 1)
        for _ in range(self.rng.randrange(3)):
            self.add_router((2,), 9)
        self.connect([name for name, router in self.network.routers.items() if 2 in router.levels], 2)

    def add_prefixes(self) -> None:
        names = list(self.network.routers)
        for prefix in self.rng.sample(PREFIXES, 4):
            for name in self.rng.sample(names, min(len(names), self.rng.choice([1, 1, 2, 3]))):
                levels = self.network.routers[name].levels
                metric = self.metric(name, (WIDE_PATH_MAX - 5, WIDE_PATH_MAX, WIDE_PATH_MAX + 1))
                levels = self.rng.choice([levels, levels[:1], levels[-1:]])
                self.originate(name, prefix, metric, levels, self.chance(0.5))

    def add_leaks(self) -> None:
        borders = self.network.borders()
        state = Derivation(self.network, leak_all={name for name in borders if self.chance(0.85)})
        state.following_bits = {(name, mt) for name in borders for mt in self.network.routers[name].topologies}
        for prefix in self.rng.sample(PREFIXES, 2):
            state.orders += [Order(name, 1, prefix, True, True) for name in borders if self.chance(0.7)]
        settle(state)
        flagging = {name for name in borders if self.chance(0.3)}
        for leak in state.leaks:
            leak = replace(leak, flags=R_FLAG) if leak.router in flagging and not leak.narrow else leak
            metric = self.rng.choice(self.metrics) if self.chance(0.04) else leak.metric
            self.network.adverts.append(replace(leak, metric=metric))

    def add_odd_leak(self) -> None:
        """Copies some candidate into the other level, heedless of the rules."""
        name, offers = self.rng.choice(self.network.borders()), Offers(self.network)
        router = self.network.routers[name]
        routes = [route for key in offers.adverts for level in (1, 2)
                  if (route := best(offers.from_others(name, *key, level)))]
        rare = [route for route in routes if route[0].preference > 2]
        if not routes:
            return
        source = self.rng.choice(rare if rare and self.chance(0.6) else routes)[0]
        level, prefix = 3 - source.advert.level, source.advert.prefix
        topology = self.rng.choice(router.topologies) if self.chance(0.3) else source.advert.topology
        tlv = self.rng.choice(prefix_tlvs(router, topology, prefix, self.chance(0.5)))
        flags = self.rng.choice([None, None, None, R_FLAG, 0, X_FLAG]) if tlv == 135 else None
        leak = Advert(name, level, topology, prefix, 0, tlv, level == 1 and self.chance(0.4),
                      tlv == 130 and self.chance(0.5), flags)
        self.network.adverts = [advert for advert in self.network.adverts if advert.place != leak.place]
        self.network.adverts.append(replace(leak, metric=leak.cut(source.metric)))

    def add_odd_bits(self) -> None:
        adverts = self.network.adverts
        subnets = {prefix for claim in self.network.claims for prefix in subnets_of(claim.link)}
        index = self.rng.choice([index for index, advert in enumerate(adverts) if advert.prefix not in subnets])
        if adverts[index].tlv == 128 and self.chance(0.5):
            adverts[index] = replace(adverts[index], external_metric=True)
        else:
            flags = X_FLAG if not adverts[index].narrow and self.chance(0.3) else adverts[index].flags
            adverts[index] = replace(adverts[index], down=True, flags=flags)

    def add_unused_leak(self) -> None:
        """An L1 route of the external metric type goes up, though L2 has a better one."""
        name, prefix = self.rng.choice(self.network.borders()), "198.18.0.0/15"
        narrow = [other for other, router in self.network.routers.items() if True in router.styles]
        in_l1, in_l2 = ([other for other in narrow if level in self.network.routers[other].levels] for level in (1, 2))
        if name in narrow and not any(advert.prefix == prefix for advert in self.network.adverts):
            self.network.adverts += [Advert(self.rng.choice(in_l1), 1, 0, prefix, 9, 130, external_metric=True),
                                     Advert(name, 2, 0, prefix, 9, 130, external_metric=True),
                                     Advert(self.rng.choice(in_l2), 2, 0, prefix, 20, 128)]

    def flip_attached_bit(self) -> None:
        router = self.network.routers[self.rng.choice(self.network.borders())]
        self.network.update(router.name, attached=router.attached ^ {self.rng.choice(router.topologies)})

    def cut_from_level_2(self) -> None:
        """Its LSP still names its neighbours, who no longer name it."""
        name = self.rng.choice(self.network.borders())
        self.network.claims = [claim for claim in self.network.claims if (claim.far, claim.level) != (name, 2)]

    def drop_claim(self) -> None:
        if self.network.claims:
            self.network.claims.remove(self.rng.choice(self.network.claims))


def narrow_chain(rng: Random) -> Network:
    """Long enough for paths on both sides of the narrow limit of 1023."""
    builder = Builder(rng)
    builder.styles, builder.topologies, builder.metrics = [(True,), (True,), (True, False)], [(0,)], [60, 62, 63, 63]
    names = [builder.add_router((2,), 1) for _ in range(20)]
    for name in names:
        builder.network.update(name, overload=frozenset())
    for pair in zip(names, names[1:]):
        builder.add_link(list(pair), 2)
    builder.add_prefixes()
    return builder.network


def random_network(rng: Random, faults: int, one_way_links: bool = True) -> Network:
    builder = Builder(rng)
    builder.add_areas()
    builder.add_prefixes()
    builder.add_leaks()
    kinds = [builder.add_odd_leak] * 4 + [builder.add_odd_bits] * 2
    kinds += [builder.add_unused_leak, builder.flip_attached_bit]
    kinds += [builder.cut_from_level_2, builder.drop_claim] * one_way_links
    for _ in range(faults):
        rng.choice(kinds)()
    return builder.network
