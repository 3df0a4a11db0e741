"""A network whose hostnames would break out of DOT, XML, HTML or JavaScript if they were not escaped."""

from netgen import Net

HOSTILE_NAMES = ["<script>", "</script><!--", "a\"b'c", "x\\N\\G\\", "&lt;&foo;]]>", "<img/src=x/onerror=alert(1)>",
                 "__proto__", "%s%n"]


def hostile() -> Net:
    """All on one LAN, with a wrong leak so that findings name them too."""
    net = Net()
    for name in HOSTILE_NAMES:
        net.router(name, (1, 2) if name in HOSTILE_NAMES[:2] else (1,))
    net.lan(dict.fromkeys(HOSTILE_NAMES, 10), "192.0.2.0/24")
    net.link(*HOSTILE_NAMES[:2], 10, 30, level=2)
    net.prefix(HOSTILE_NAMES[0], "198.51.100.0/24", 5, level=1, down=True)
    net.prefix(HOSTILE_NAMES[1], "198.51.100.0/24", 15, level=2)
    return net
