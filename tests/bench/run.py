"""Runs isiscope and its peers side by side, and prints the tables of README.md."""

import argparse
import json
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import shapes
from netgen import pcap

HERE = Path(__file__).resolve().parent
SYSTEM_PYTHON = "/usr/bin/python3"  # the one that Debian's python3-igraph is for
SHORT_SECONDS = 2
REPEATS = 5
# A sweep of more failures than this is timed on a shard, and scaled.
MOST_FAILURES = 2500


@dataclass
class Timing:
    seconds: float
    mebibytes: float


def once(command: list[object]) -> Timing:
    """GNU time measures the peak, since a child of this script would start with the script's own."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(f"{command}: {done.stderr}")
    return Timing(seconds, int(done.stderr.split()[-1]) / 1024)


def timed(*command: object) -> Timing:
    """The fastest of several runs, or one run if it is long."""
    runs = [once(list(command))]
    while runs[0].seconds < SHORT_SECONDS and len(runs) < REPEATS:
        runs.append(once(list(command)))
    return min(runs, key=lambda run: run.seconds)


class Bench:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.folder = program, folder
        folder.mkdir(parents=True, exist_ok=True)

    def capture(self, shape: str, routers: int, copies: int = 1) -> Path:
        """With each LSP refreshed `copies` times."""
        path = self.folder / f"{shape}-{routers}-{copies}.pcap"
        if not path.exists():
            net, pdus = shapes.SHAPES[shape](routers), []
            for _ in range(copies):
                pdus += net.pdus()
                for node in net.nodes.values():
                    node.sequence += 1
            path.with_suffix(".edges").write_text(shapes.edge_list(net))
            path.with_suffix(".txt").write_text(shapes.frr_dump(net))
            path.write_bytes(pcap(pdus))
        return path

    def igraph(self, capture: Path) -> float:
        command = [SYSTEM_PYTHON, HERE / "peer_igraph.py", capture.with_suffix(".edges")]
        return float(subprocess.run(command, capture_output=True, check=True).stdout)

    def core_link(self, capture: Path) -> str:
        """The cheapest L2 link between two sites, which is among the busiest."""
        command = [self.program, "topology", "--level", "2", "--format", "json", capture]
        links = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["graphs"][0]["links"]
        link = min(links, key=lambda link: (link["metric"] <= shapes.SITE_METRIC, link["metric"]))
        return f"{link['from']} {link['to']}"

    def captures(self) -> Iterator[str]:
        lsps = self.capture("isp", 1000, 40)
        peer = min(timed("tcpdump", "-nvr", lsps).seconds, timed("tshark", "-nVr", lsps).seconds)
        yield row("`decode`, 40,000 LSPs", timed(self.program, "decode", lsps), "the faster of `tcpdump -nv` and `tshark -V`", peer)
        for frames, path in (("40,000", lsps), ("400,000", self.capture("isp", 1000, 400))):
            yield row(f"`database`, {frames} frames", timed(self.program, "database", path), "`tcpdump --count`",
                      timed("tcpdump", "--count", "-r", path).seconds)

    def network(self, shape: str, routers: int, router: str) -> Iterator[str]:
        capture = self.capture(shape, routers)
        peer = self.igraph(capture)
        name = f"{shape}, {routers:,} routers"
        yield row(f"`audit`, {name}", timed(self.program, "audit", capture), "igraph", peer)
        yield row(f"`whatif` drain, {name}", timed(self.program, "whatif", "-c", f"drain {self.core_link(capture)} all", capture), "igraph", peer)
        yield row(f"`routes --from`, {name}", timed(self.program, "routes", "--from", router, capture), "loading alone",
                  timed(self.program, "database", "--brief", "--router", router, capture).seconds)

    def sweep(self, shape: str) -> Iterator[str]:
        capture = self.capture(shape, 1000)
        probe = [self.program, "sweep", "--shard", "1/1000000", "--format", "json", capture]
        failures = json.loads(subprocess.run(probe, capture_output=True, check=True).stdout)["total"]
        shards = -(-failures // MOST_FAILURES)
        timing = timed(self.program, "sweep", "--shard", f"1/{shards}", capture)
        timing.seconds *= shards
        yield row(f"`sweep`, {shape}, 1,000 routers, {failures:,} links", timing, "igraph for each link",
                  min(self.igraph(capture) for _ in range(REPEATS)) * failures)

    def growth(self, shape: str) -> Iterator[str]:
        captures = [self.capture(shape, routers) for routers in (1000, 10000)]
        for capture in captures:
            subprocess.run([self.program, "export", "-o", capture.with_suffix(".json"), capture], check=True)
        for name, suffix in (("capture", ".pcap"), ("FRRouting text", ".txt"), ("snapshot", ".json")):
            paths = [capture.with_suffix(suffix) for capture in captures]
            timings = [timed(self.program, "audit", path) for path in paths]
            cells = [f"{path.stat().st_size / 2**20:.1f} | {timing.seconds:.3f} | {timing.mebibytes:.0f}" for path, timing in zip(paths, timings)]
            yield f"| {shape}, {name} | {' | '.join(cells)} |"


def row(work: str, ours: Timing, peer_name: str, peer: float) -> str:
    ratio = f"{peer / ours.seconds:.1f} times as fast" if peer > ours.seconds else f"{ours.seconds / peer:.1f} times its time"
    return f"| {work} | {ours.seconds:.3f} | {ours.mebibytes:.0f} | {peer_name} | {peer:.3f} | {ratio} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path, help="where the generated captures are kept")
    options = parser.parse_args()
    if not all(map(shutil.which, ("/usr/bin/time", "tcpdump", "tshark"))) or subprocess.run([SYSTEM_PYTHON, "-c", "import igraph"], capture_output=True).returncode:
        raise SystemExit("The benchmark needs Debian's packages time, tcpdump, tshark and python3-igraph.")
    bench = Bench(options.program.resolve(), options.folder)
    print("| work | seconds | peak MiB | beside | seconds | result |\n| --- | --: | --: | --- | --: | --- |")
    for rows in (bench.captures(), bench.network("isp", 10000, "e0-0"), bench.sweep("isp"),
                 bench.network("two-level", 10000, "c0a"), bench.sweep("two-level"),
                 bench.network("leaf-spine", 2000, "l64"), bench.sweep("leaf-spine")):
        for line in rows:
            print(line, flush=True)
    print("\n| `audit` of | 1,000 routers: file MiB | seconds | peak MiB | 10,000 routers: file MiB | seconds | peak MiB |\n| --- |" + " --: |" * 6)
    for shape in ("isp", "two-level"):
        for line in bench.growth(shape):
            print(line, flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
