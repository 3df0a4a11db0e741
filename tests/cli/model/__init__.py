"""A brute-force model of the routing, audit and what-if rules, which shares no code or method with the program."""
