"""python -m benchmarks.classroom [NN]: ten students work through a lecture on our JupyterHub.

It needs Linux and configurable-http-proxy. The hub listens on loopback only. The accounts exist
only in the hub, and all run as you, each with a home folder of its own.
"""

import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import requests
from websocket import create_connection

from benchmarks.measure import require
from nlpbook.cli import book

STUDENTS = [f"student{k}" for k in range(10)]
PATIENCE = 900  # seconds


def _free_address() -> str:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"http://127.0.0.1:{probe.getsockname()[1]}"


@contextmanager
def running_hub(*options: str) -> Iterator[tuple[str, Path]]:
    """Give the address of a hub with the shipped settings, and its working folder."""
    address = _free_address()
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        command = [
            sys.executable,
            "-m",
            "jupyterhub",
            "-f",
            f"{book.HOME}/hub/jupyterhub_config.py",
        ]
        command += [
            f"--JupyterHub.bind_url={address}",
            f"--JupyterHub.hub_bind_url={_free_address()}",
            f"--ConfigurableHTTPProxy.api_url={_free_address()}",
            *(option.replace("FOLDER", folder) for option in options),
        ]
        hub = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        try:
            while "is now running" not in (said := Path(log.name).read_text()):
                require(hub.poll() is None, f"the hub stopped:\n{said}")
                time.sleep(0.2)
            yield address, Path(folder)
        finally:
            hub.terminate()
            hub.wait(60)


def log_in(address: str, name: str, password: str) -> requests.Session:
    browser = requests.Session()
    browser.trust_env = False
    browser.get(f"{address}/hub/login")
    form = {"username": name, "password": password, "_xsrf": browser.cookies.get("_xsrf")}
    browser.post(f"{address}/hub/login", form, allow_redirects=False)
    return browser


def work_through(address: str, password: str, lecture: str, name: str) -> float:
    """Log in, open the student's own copy, and run every cell. Give the seconds of running."""
    browser, server = log_in(address, name, password), f"{address}/user/{name}"
    browser.get(f"{address}/hub/spawn")
    deadline = time.monotonic() + PATIENCE
    while not browser.get(f"{server}/lab").url.startswith(server):
        require(time.monotonic() < deadline, f"{name}'s server did not start")
        time.sleep(1)
    browser.headers["X-XSRFToken"] = browser.cookies.get("_xsrf", path=f"/user/{name}/") or ""
    cells = browser.get(f"{server}/api/contents/{lecture}").json()["content"]["cells"]
    kernel = browser.post(f"{server}/api/kernels", json={"name": "python3"}).json()["id"]
    line = create_connection(
        f"{server.replace('http', 'ws', 1)}/api/kernels/{kernel}/channels",
        PATIENCE,
        cookie=browser.prepare_request(requests.Request("GET", f"{server}/")).headers["Cookie"],
        http_no_proxy=["127.0.0.1"],
    )
    sources = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    start = time.monotonic()
    for code in [*sources, "import nlpbook.data; assert not nlpbook.data.samples_used()"]:
        header = {"msg_id": secrets.token_hex(), "msg_type": "execute_request", "version": "5.3"}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        line.send(json.dumps(request | {"content": {"code": code, "silent": False}}))
        while (reply := json.loads(line.recv()))["msg_type"] != "execute_reply":
            pass
        require(reply["content"]["status"] == "ok", f"{name}: {reply['content'].get('evalue')}")
    return time.monotonic() - start


def peak_megabytes(home: Path) -> float:
    """Add up the peaks of a student's server and kernel, as Linux reports them."""
    total = 0
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if f"HOME={home}\0".encode() in (process / "environ").read_bytes():
                total += int((process / "status").read_text().partition("VmHWM:")[2].split()[0])
    return total / 1e3


def main(lectures: list[str]) -> None:
    password = secrets.token_hex()
    with running_hub() as (address, _):
        refused = log_in(address, STUDENTS[0], password).get(f"{address}/hub/home")
        require("/hub/home" not in refused.url.partition("?")[0], "the shipped hub let somebody in")
    print("As shipped, the hub admits nobody.")
    trial = [
        "--JupyterHub.authenticator_class=dummy",
        f"--DummyAuthenticator.password={password}",
        "--JupyterHub.spawner_class=simple",
        "--SimpleLocalProcessSpawner.home_dir_template=FOLDER/{username}",
        *["--Spawner.args=--allow-root"] * (os.geteuid() == 0),
    ]
    for lecture in book.choose_notebooks(lectures or ["09"], book.BOOK):
        with running_hub(*trial) as (address, folder), ThreadPoolExecutor(len(STUDENTS)) as pool:
            seconds = list(
                pool.map(partial(work_through, address, password, lecture.name), STUDENTS)
            )
            peak = max(peak_megabytes(folder / name) for name in STUDENTS)
        print(f"{lecture.stem}: {len(seconds)} at once in {max(seconds):.0f} s, {peak:.0f} MB each")


if __name__ == "__main__":
    main(sys.argv[1:])
