import re
import signal
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlsplit

import httpx
import pytest

from selector.web.server import Server
from tests.web.endless import PATIENCE_S, endless_explanation


def local_client(address):
    return httpx.Client(base_url=address, trust_env=False, timeout=PATIENCE_S)


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_serve_prints_its_address_answers_and_stops_on_ctrl_c():
    command = [sys.executable, "-m", "selector", "serve", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())[0]
            with local_client(address) as client:
                assert "Drivetrain selector" in client.get("/").text
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=PATIENCE_S) == ("", "")
        finally:
            process.kill()
    assert process.returncode == 0


def test_a_busy_port_is_bad_input(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = run("serve", "--port", port)
    assert done.code == 2 and f"port {port} is in use" in done.err


def test_without_the_extra_it_says_how_to_install_it(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    done = run("serve")
    assert done.code == 2 and "pip install fastapi uvicorn" in done.err


def test_slow_work_blocks_nothing_and_stops_when_its_client_leaves(address, example, monkeypatch):
    started, stopped = endless_explanation(monkeypatch)
    with local_client(address) as client:
        connection = HTTPConnection(urlsplit(address).netloc)
        connection.request("POST", "/api/explain", client.get("/api/examples/mixer").content)
        assert started.wait(PATIENCE_S)
        assert client.post("/api/solve", json=example("mixer")).json()["feasible"] == 84
    assert not stopped.is_set()
    connection.close()
    assert stopped.wait(PATIENCE_S)


def test_stopping_the_server_ends_the_work_in_hand(example, monkeypatch):
    started, _ = endless_explanation(monkeypatch)
    server = Server(0)
    thread = threading.Thread(target=server.serve_until_stopped)
    thread.start()
    with local_client(server.address) as client, ThreadPoolExecutor() as pool:
        answer = pool.submit(client.post, "/api/explain", json=example("mixer"))
        started.wait(PATIENCE_S)
        server.handle_exit(0, None)
        assert answer.result().status_code == 503
    thread.join()


def test_requests_at_the_same_time_do_not_mix(address, example):
    bodies = [example(name) | {"top": 2} for name in ("mixer", "forging", "own-parts", "fan")]
    with local_client(address) as client, ThreadPoolExecutor(8) as pool:

        def solve(body):
            return client.post("/api/solve", json=body).json()

        assert list(pool.map(solve, bodies * 2)) == list(map(solve, bodies)) * 2
