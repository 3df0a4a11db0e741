"""Seeds for fuzz_xml: the .xml files under the given folders."""

import shutil
import sys
from pathlib import Path

for folder in sys.argv[2:]:
    for path in Path(folder).rglob("*.xml"):
        shutil.copy(path, sys.argv[1])
