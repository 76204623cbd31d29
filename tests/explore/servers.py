"""`heatsink-cad explore` as a user starts it, on a free port."""

import http.client
import json
import os
import subprocess
import sys
import time
from urllib.parse import urlsplit


class Server:
    def __init__(self, *arguments, env=None):
        command = [sys.executable, "-m", "heatsink_cad", "explore", "--port", "0", "--no-browser"]
        self.process = subprocess.Popen(
            [*command, *map(str, arguments)], stdout=subprocess.PIPE, text=True, env=os.environ | (env or {})
        )
        self.address = self.process.stdout.readline().strip()
        self.port = urlsplit(self.address).port

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.terminate()
        self.process.communicate()

    def send(self, path, body=None, headers=None):
        """The connection, with its reply still to read."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=300)
        content = json.dumps(body) if isinstance(body, dict) else body
        headers = {"Content-Type": "application/json"} | (headers or {})
        connection.request("GET" if body is None else "POST", path, content, headers)
        return connection

    def ask(self, path, body=None, headers=None):
        """The status, and the content."""
        connection = self.send(path, body, headers)
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        return reply.status, json.loads(content) if "json" in reply.headers["Content-Type"] else content


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
