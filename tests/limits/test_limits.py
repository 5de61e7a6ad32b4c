import json
import os
import re
import subprocess
import sys

import pytest

from nlpbook.cli.book import HOME


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_input_past_a_limit_is_refused_within_a_cap_on_memory_and_time():
    run = subprocess.run(
        [sys.executable, "-m", "tests.limits.cases"],
        cwd=HOME,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    messages = json.loads(run.stdout)
    clear = re.compile(r"(?!FAULT).{0,250}\d.{0,250}")  # it is short, and gives a figure
    assert {name: text for name, text in messages.items() if not clear.fullmatch(text)} == {}
