import hashlib
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from nlpbook.cli import main
from nlpbook.data import CATALOGUE, ChecksumError, Corpus, Unavailable, fetch, is_available

CONTENT = b"a small corpus\n" * 20_000


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        behaviour = self.server.behaviour.get(self.path.split("/")[1], "whole")
        if behaviour == "missing":
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write(
            {"whole": CONTENT, "cut": CONTENT[:999], "wrong": CONTENT[::-1]}[behaviour]
        )

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.behaviour = [], {}
        server.address, server.cache = f"http://127.0.0.1:{server.server_port}", tmp_path / "cache"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        sums = {"part/a.txt": hashlib.sha256(CONTENT).hexdigest()}
        toy = Corpus("toy", "", f"{server.address}/origin/", "", "", sums)
        monkeypatch.setitem(CATALOGUE, "toy", toy)
        monkeypatch.setenv("NLPBOOK_CACHE", str(server.cache))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for name in ("NLPBOOK_OFFLINE", "NLPBOOK_DATA", "NLPBOOK_MIRROR"):
            monkeypatch.delenv(name, raising=False)
        yield server
        server.shutdown()


def cached(server):
    return [path.name for path in server.cache.rglob("*") if path.is_file()]


def test_a_corpus_is_downloaded_once(server):
    assert not is_available("toy")
    assert fetch("toy") == fetch("toy")
    assert fetch("toy")["part/a.txt"].read_bytes() == CONTENT
    assert (server.asked, is_available("toy")) == (["/origin/part/a.txt"], True)


@pytest.mark.parametrize(
    ("behaviour", "error"),
    [("cut", Unavailable), ("missing", Unavailable), ("wrong", ChecksumError)],
)
def test_a_failed_download_leaves_no_file_and_can_be_repeated(server, behaviour, error):
    server.behaviour["origin"] = behaviour
    with pytest.raises(error):
        fetch("toy")
    assert cached(server) == []
    server.behaviour.clear()
    assert fetch("toy")["part/a.txt"].read_bytes() == CONTENT


def test_the_mirror_comes_first_and_the_origin_stands_behind_it(server, monkeypatch):
    monkeypatch.setenv("NLPBOOK_MIRROR", f"{server.address}/mirror/")
    server.behaviour["mirror"] = "missing"
    fetch("toy")
    assert server.asked == ["/mirror/toy/part/a.txt", "/origin/part/a.txt"]


def test_offline_asks_for_nothing(server, monkeypatch):
    monkeypatch.setenv("NLPBOOK_OFFLINE", "1")
    with pytest.raises(Unavailable, match="NLPBOOK_OFFLINE"):
        fetch("toy")
    assert server.asked == []


def test_the_data_folder_comes_before_the_cache_and_is_verified(server, monkeypatch, tmp_path):
    fetch("toy")
    file = tmp_path / "class" / "toy" / "part" / "a.txt"
    file.parent.mkdir(parents=True)
    file.write_bytes(CONTENT)
    monkeypatch.setenv("NLPBOOK_DATA", str(tmp_path / "class"))
    assert fetch("toy") == {"part/a.txt": file}
    file.write_bytes(b"edited")
    with pytest.raises(ChecksumError, match=r"a\.txt has the wrong checksum"):
        fetch("toy")
    assert file.read_bytes() == b"edited"


def test_downloads_at_the_same_time_leave_one_whole_file(server):
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(fetch, ["toy"] * 6))
    assert {result["part/a.txt"].read_bytes() for result in results} == {CONTENT}
    assert cached(server) == ["a.txt"]


def test_the_data_command_lists_downloads_and_reports(server, capsys):
    server.behaviour["origin"] = "wrong"
    assert main(["data", "download", "toy"]) == 1
    assert "wrong checksum" in capsys.readouterr().err
    assert main(["data", "download", "nonesuch"]) == 1
    assert "'gum'" in capsys.readouterr().err
    server.behaviour.clear()
    assert main(["data", "download", "toy"]) == main(["data", "list"]) == 0
    listing = capsys.readouterr().out
    assert "toy (here)" in listing and "gum (not downloaded)" in listing


def test_several_processes_filling_one_cache_leave_it_whole(server):
    script = (
        "from nlpbook.data import CATALOGUE, fetch\n"
        "from nlpbook.data.catalogue import Corpus\n"
        f"CATALOGUE['toy'] = Corpus(**{vars(CATALOGUE['toy'])!r})\n"
        "print(flush=True), input(), fetch('toy'), fetch('toy')"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    racers = [subprocess.Popen([sys.executable, "-c", script], **pipes) for _ in range(4)]
    for racer in racers:  # all are ready before any starts
        racer.stdout.readline()
    for racer in racers:
        os.write(racer.stdin.fileno(), b"\n")
    for racer in racers:
        racer.communicate()
    assert [racer.returncode for racer in racers] == [0] * 4
    assert cached(server) == ["a.txt"] and fetch("toy")["part/a.txt"].read_bytes() == CONTENT
