"""What the tests of the audit share."""

from harness import CliTest
from netgen import Net


def two_areas(**fields):
    """e1 - b1 - core - b3 - e2, with b2 beside b1. Loopbacks are 10.0.0.1 to .6 in that order of creation."""
    net = Net()
    net.router("e1", (1,), **fields)
    for name in ("b1", "b2"):
        net.router(name, (1, 2), attached=True, **fields)
    net.router("core", (2,), "49.0000", **fields)
    net.router("b3", (1, 2), "49.0002", attached=True, **fields)
    net.router("e2", (1,), "49.0002", **fields)
    for a, b in (("e1", "b1"), ("e1", "b2"), ("b1", "core"), ("b2", "core"), ("core", "b3"), ("b3", "e2")):
        net.link(a, b, subnet=False)
    return net


def leaking(net):
    for name in ("b1", "b2", "b3"):
        net.leak(name, "up")
    return net


def line(*names, **fields):
    net = Net()
    for name in names:
        net.router(name, **fields)
    for a, b in zip(names, names[1:]):
        net.link(a, b, subnet=False)
    return net


class AuditTest(CliTest):
    def capture(self, net):
        return self.write("net.pcap", net if isinstance(net, bytes) else net.pcap())

    def audit(self, net, *options, policy=None):
        if policy is not None:
            options += ("--policy", self.write("net.policy", policy))
        return self.json("audit", self.capture(net), *options, status=(0, 1))

    def found(self, net, rule, *keys, options=(), policy=None):
        """Those members of each finding of the rule; by default the router."""
        findings = [each for each in self.audit(net, *options, policy=policy)["findings"] if each["rule"] == rule]
        return [tuple(each.get(key) for key in keys) if len(keys) > 1 else each[(*keys, "router")[0]] for each in findings]

    def assert_quiet(self, net, *options, policy=None):
        result = self.audit(net, "--skip-rule", "level-border-detour", *options, policy=policy)
        self.assertEqual((result["findings"], result["not_checked"]), ([], []))

    def assert_not_checked(self, net, rule, policy=None):
        result = self.audit(net, "--rule", rule, policy=policy)
        self.assertEqual(result["findings"], [])
        self.assertEqual({each["rule"] for each in result["not_checked"]}, {rule})
