"""Runs every test_*.py beside this file against the program that $ISISCOPE names."""

import sys
import unittest
from pathlib import Path


def main() -> int:
    patterns = [f"test_{name}.py" for name in sys.argv[1:]] or ["test_*.py"]
    folder = str(Path(__file__).parent)
    suite = unittest.TestSuite(unittest.defaultTestLoader.discover(folder, pattern) for pattern in patterns)
    result = unittest.TextTestRunner().run(suite)
    failed = len(result.failures) + len(result.errors)
    skipped = len(result.skipped)
    print(f"{max(result.testsRun - failed - skipped, 0)} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0 or result.testsRun == 0)


if __name__ == "__main__":
    sys.exit(main())
