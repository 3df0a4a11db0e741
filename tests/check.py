"""Runs the unit test programs and the command-line test files that are named, side by side, and adds them up.

With ISISCOPE_NO_SKIPS set, a test that is skipped for want of a tool counts as failed.
"""

import io
import os
import re
import subprocess
import sys
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Outcome:
    passed: int = 0
    failed: int = 0
    skipped: list[str] = field(default_factory=list)
    report: str = ""
    seconds: float = 0


class CountingResult(unittest.TextTestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1


def run_program(path: Path) -> Outcome:
    done = subprocess.run([path.resolve()], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", env={**os.environ, "CK_VERBOSITY": "normal"})
    totals = re.findall(r"Checks: (\d+), Failures: (\d+), Errors: (\d+)", done.stdout)
    failed = sum(int(failures) + int(errors) for _, failures, errors in totals)
    passed = sum(int(checks) for checks, _, _ in totals) - failed
    return Outcome(passed, max(failed, int(done.returncode != 0)), report=done.stdout)


def run_script(path: Path) -> Outcome:
    report = io.StringIO()
    suite = unittest.TestLoader().discover(str(path.parent), path.name)
    result = unittest.TextTestRunner(report, verbosity=0, resultclass=CountingResult).run(suite)
    # A test with several failing subtests is one failed test.
    failed = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    skipped = [f"{test.id()}: {why}" for test, why in result.skipped]
    return Outcome(result.passed, len(failed) + len(result.unexpectedSuccesses), skipped, report.getvalue())


def run(path: Path) -> Outcome:
    start = time.monotonic()
    outcome = run_script(path) if path.suffix == ".py" else run_program(path)
    if os.environ.get("ISISCOPE_NO_SKIPS"):
        outcome.failed += len(outcome.skipped)
    if not (outcome.passed or outcome.failed or outcome.skipped):
        outcome.failed, outcome.report = 1, outcome.report + "no test ran\n"
    outcome.seconds = time.monotonic() - start
    return outcome


def main() -> int:
    paths = [Path(name) for name in sys.argv[1:]]
    passed = failed = 0
    with ProcessPoolExecutor() as pool:
        for path, outcome in zip(paths, pool.map(run, paths)):
            verdict = "FAIL" if outcome.failed else "ok"
            name = f"{path.parent.name}/{path.name}"
            print(f"  {verdict:4} {name:36} {outcome.passed + outcome.failed:4} tests {outcome.seconds:6.1f} s")
            for skipped in outcome.skipped:
                print(f"       skipped {skipped}")
            print(outcome.report if outcome.failed else "", end="", flush=True)
            passed += outcome.passed
            failed += outcome.failed
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
