"""Which of the routers' own advertisements are a link's subnets."""

from .network import Advert, Claim, Network, family, is_host, is_lan, length, within
from .paths import Paths


def by_address(own: Network, claim: Claim) -> set[str]:
    holders = [a.prefix for a in own.adverts if a.router == claim.near and within(claim.addresses[0], a.prefix)]
    return {max(holders, key=length)} if holders else set()


def by_members(own: Network, paths: Paths, claims: list[Claim]) -> set[str]:
    """`claims` are what the routers say of one link in one level."""
    members = {claim.near for claim in claims}
    metrics = {(claim.near, claim.topology, claim.metric) for claim in claims}
    groups: dict[tuple[int, str], list[Advert]] = {}
    for advert in own.adverts:
        in_view = advert.level == claims[0].level and (advert.level == 2 or members & paths.areas[advert.router])
        if in_view and not advert.down and not is_host(advert.prefix):
            groups.setdefault((advert.topology, advert.prefix), []).append(advert)
    return {prefix for (_, prefix), adverts in groups.items() if {a.router for a in adverts} == members
            and all((a.router, a.topology, a.metric) in metrics for a in adverts)}


def link_subnets(own: Network, paths: Paths, link: int) -> set[str]:
    claims = [claim for claim in own.claims if claim.link == link and not is_lan(claim.near)]
    addressed = {prefix for claim in claims if claim.addresses for prefix in by_address(own, claim)}
    guessed = {prefix for level in {claim.level for claim in claims}
               for prefix in by_members(own, paths, [claim for claim in claims if claim.level == level])}
    return addressed | {prefix for prefix in guessed if family(prefix) not in map(family, addressed)}


def subnets_by_link(own: Network) -> dict[int, set[str]]:
    paths = Paths(own)
    return {link: link_subnets(own, paths, link) for link in {claim.link for claim in own.claims}}
