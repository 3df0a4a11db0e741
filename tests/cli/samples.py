"""The made-up networks of samples/. Run this file to write them again."""

from pathlib import Path

from netgen import Net

LOOPBACKS = "10.0.0.0/24"
CUSTOMER = "198.51.100.0/24"
BORDERS = ("abr1", "abr2", "abr3", "abr4")
LINKS = [
    ("pe1", "abr1", 10), ("pe1", "pe2", 10), ("pe2", "abr2", 10), ("pe3", "pe1", 10), ("pe3", "pe2", 10),
    ("abr1", "p1", 20), ("abr2", "p2", 20), ("p1", "p2", 10), ("p1", "p3", 100), ("p2", "p4", 120),
    ("p3", "p4", 10), ("p3", "abr3", 20), ("p4", "abr4", 20),
    ("abr3", "pe4", 10), ("abr4", "pe5", 10), ("pe4", "pe5", 10), ("pe5", "pe6", 10),
]


def wired() -> Net:
    """Two areas, each with two border routers, on either side of a square core."""
    net = Net()
    for name in ("pe1", "pe2", "pe3"):
        net.router(name, (1,), "49.0001")
    for name in ("pe4", "pe5", "pe6"):
        net.router(name, (1,), "49.0002")
    for name, area in zip(BORDERS, ("49.0001", "49.0001", "49.0002", "49.0002")):
        net.router(name, (1, 2), area, attached=True)
    for name in ("p1", "p2", "p3", "p4"):
        net.router(name, (2,), "49.0000")
    for a, b, metric in LINKS:
        net.link(a, b, metric, addresses=True, srlgs=(7,) if metric >= 100 else ())
    net.link("abr1", "abr2", 10, level=2, addresses=True)
    net.link("abr3", "abr4", 10, level=2, addresses=True)
    net.prefix("pe3", "192.0.2.0/24")
    net.prefix("pe6", CUSTOMER)
    return net


def backbone() -> Net:
    """Everything is leaked up, and the loopbacks down."""
    net = wired()
    for name in BORDERS:
        net.leak(name, "up")
    for name in BORDERS:
        net.leak(name, "down", LOOPBACKS)
    return net


def leak_loop() -> Net:
    """abr1 leaks the customer's prefix down at a fixed metric, and abr2 puts it back into L2."""
    net = backbone()
    net.prefix("abr1", CUSTOMER, 5, level=1, down=True)
    net.prefix("abr2", CUSTOMER, 5 + net.distances("abr2", 1)["abr1"], level=2)
    return net


CAPTURES = {"backbone.pcap": backbone, "leak-loop.pcap": leak_loop}

if __name__ == "__main__":
    for file, make in CAPTURES.items():
        (Path(__file__).resolve().parents[2] / "samples" / file).write_bytes(make().pcap())
