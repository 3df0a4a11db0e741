"""Prints the seconds that igraph takes for Dijkstra from every router of an edge list, distances only."""

import sys
import time

import igraph

# The result comes back as Python floats: in slices it need not be held whole.
SLICE = 250


def main() -> None:
    with open(sys.argv[1]) as lines:
        rows = [tuple(map(int, line.split())) for line in lines]
    graph = igraph.Graph([row[:2] for row in rows], directed=True)
    weights = [row[2] for row in rows]
    start = time.perf_counter()
    for first in range(0, graph.vcount(), SLICE):
        graph.distances(source=range(first, min(first + SLICE, graph.vcount())), weights=weights, mode="out")
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
