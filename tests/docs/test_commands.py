"""Every command in the docs runs on the samples, unless a comment before its block says why it cannot."""

import os
import re
import shutil
import subprocess

import pytest
from pages import PAGES, shell_blocks
from programs import GEOKRIG, SAMPLES

# These would wait for ever, or reach outside the test's folder.
UNFIT = re.compile(r"\b(serve|curl|docker|kubectl|sudo|pip|npm|qgis_process)\b|--server\b|\bscripts/(?!geokrig)")


@pytest.mark.parametrize("page", [page for page in PAGES if not all(block.is_marked for block in shell_blocks(page))])
def test_the_commands_of_a_page_run_in_order(page, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    (tmp_path / "scripts").mkdir()
    (tmp_path / "scripts/geokrig").symlink_to(GEOKRIG)
    environment = {**os.environ, "PATH": f"{tmp_path / 'scripts'}:{os.environ['PATH']}"}

    for line, commands, is_marked in shell_blocks(page):
        if is_marked:
            continue
        assert not UNFIT.search(commands), f"{page}:{line} cannot run here. Put <!-- not run: WHY --> before it."
        done = subprocess.run(
            ["bash", "-euxo", "pipefail", "-c", commands], cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL,
            capture_output=True, text=True, timeout=600)
        assert done.returncode == 0, f"{page}:{line}\n{done.stderr}"
