import os
import subprocess
import sys

import forked
import pytest

# The tests already use every core, and BLAS threads lose badly on a busy machine.
os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))


@pytest.fixture
def cli(tmp_path):
    """Run the real program in the test's own folder, and require an exit status and no traceback."""

    def run(*arguments, status=0, **options):
        command = [sys.executable, "-m", "caissonfe", *map(str, arguments)]
        if options or sys.platform != "linux":
            done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", **options)
        else:
            done = forked.run(command[3:], tmp_path)
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture(scope="module")
def browser():
    from plates import program
    from playwright.sync_api import sync_playwright

    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=["--disable-quic", "--no-first-run"])
