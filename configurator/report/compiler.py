"""Runs Typst in a process of its own.

Typst keeps a cache of some hundred megabytes that a web worker would never get back. The child
runs this file as a script, so the file imports nothing of Gearwise.
"""

import subprocess
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

TEMPLATES = Path(__file__).with_name("typst")
_TIMEOUT_S = 300
# Outside `serve` there is no queue, and each of a server's threads could have a child.
_ONE_AT_A_TIME = threading.Lock()


def compile_document(template: str, document_json: str, font_folders: Sequence[Path]) -> bytes:
    """Return the PDF of the file `template` in `TEMPLATES`."""
    # -P keeps this folder, with its "typst" and its module names, off the child's path.
    command = [sys.executable, "-P", __file__, template, *map(str, font_folders)]
    with _ONE_AT_A_TIME:
        return subprocess.check_output(command, input=document_json.encode(), timeout=_TIMEOUT_S)


def _main() -> None:
    import typst

    template, *font_folders = sys.argv[1:]
    pdf = typst.compile(
        TEMPLATES / template,
        root=TEMPLATES,
        font_paths=[Path(folder) for folder in font_folders],
        ignore_system_fonts=True,
        sys_inputs={"document": sys.stdin.buffer.read().decode()},
    )
    sys.stdout.buffer.write(pdf)


if __name__ == "__main__":
    _main()
