"""The manual's worked example, run as it is printed."""

import re
import shlex
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs/first-job.md").read_text(encoding="utf-8").replace("\\\n", " ")


@pytest.mark.slow
def test_each_command_runs_and_says_what_the_page_shows(freni):
    said = ""
    for command, shown in re.findall(r"^    freni (.*)|^```text\n((?s:.*?))```", PAGE, re.MULTILINE):
        if command:
            code, said = freni(*shlex.split(command))
            assert code == (command == "check hoist.xlsx trolley.xlsx bridge.xlsx"), said
        assert [line for line in shown.splitlines() if line not in said] == []
    assert Path("crane.pdf").exists() and Path("hoist_b.pdf").exists()
