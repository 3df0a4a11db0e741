"""Seeds for fuzz_json: the .json files under the given folders."""

import shutil
import sys
from pathlib import Path

for folder in sys.argv[2:]:
    for path in Path(folder).rglob("*.json"):
        shutil.copy(path, sys.argv[1])
