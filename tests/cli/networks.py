"""What the tests of routes and changes share."""

from harness import SAMPLES, CliTest
from netgen import Net

BACKBONE = SAMPLES / "backbone.pcap"
LOOP = SAMPLES / "leak-loop.pcap"


def line(*names, **options):
    """Routers in a row, 10 apart."""
    net = Net()
    for name in names:
        net.router(name, **options)
    for a, b in zip(names, names[1:]):
        net.link(a, b)
    return net


class NetworkTest(CliTest):
    def capture(self, net, **options):
        return self.write("net.pcap", net.pcap(**options))

    def table(self, router, *arguments):
        (found,) = self.json("routes", "--from", router, *arguments)["routers"]
        return {route["prefix"]: route for route in found["routes"]}
