"""Usage: seed_capture.py CORPUS FOLDER... Copies the captures in the folders, and compresses the start of each."""

import gzip
import sys
from pathlib import Path


def main() -> None:
    corpus, *folders = map(Path, sys.argv[1:])
    for number, path in enumerate(sorted(path for folder in folders for path in folder.rglob("*.pcap*"))):
        content = path.read_bytes()
        (corpus / f"seed-{number}").write_bytes(content)
        (corpus / f"seed-{number}.gz").write_bytes(gzip.compress(content[:2048], mtime=0))


if __name__ == "__main__":
    main()
