"""The shell commands in the README and the docs."""

import re
from typing import NamedTuple

from programs import ROOT

PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))]
_FENCE = re.compile(r"^(<!-- not run: .+? -->\n)?( *)```(\w*)\n((?s:.*?))^\2```$", re.MULTILINE)


class Block(NamedTuple):
    line: int
    commands: str
    is_marked: bool
    """Whether a comment such as <!-- not run: it needs Docker --> stands on the line before."""


def shell_blocks(page):
    text = (ROOT / page).read_text()
    return [
        Block(text.count("\n", 0, found.start(4)), found[4], bool(found[1])) for found in _FENCE.finditer(text)
        if found[3] in ("sh", "bash") or (not found[3] and re.match(r"(scripts/)?geokrig .*samples/", found[4]))]
