"""Drives headless Chromium over its DevTools pipe, which needs no driver and opens no port."""
import fcntl
import json
import os
import select
import shutil
import subprocess
import tempfile

from harness import PATIENCE, wait_until

FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic",
         "--no-first-run", "--disable-background-networking", "--disable-component-update",
         "--disable-sync", "--disable-dev-shm-usage", "--hide-scrollbars"]


def find_chromium():
    for name in os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome":
        if path := shutil.which(name):
            return path
    raise AssertionError("no Chromium on the PATH: install Debian's chromium, or set CHROMIUM")


def pipe_above(lowest):
    ends = os.pipe()
    moved = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, lowest) for end in ends]
    for end in ends:
        os.close(end)
    return moved


class Browser:
    """One tab. `events` holds what the browser has reported since the page was opened."""

    def __init__(self):
        command = [find_chromium(), *FLAGS] + (["--no-sandbox"] if os.geteuid() == 0 else [])
        self.profile = tempfile.mkdtemp(prefix="racheck-")
        its_input, self.output = pipe_above(5)
        self.input, its_output = pipe_above(5)
        self.process = subprocess.Popen(
            ["bash", "-c", f'exec "$@" 3<&{its_input} 4>&{its_output}', "bash", *command,
             f"--user-data-dir={self.profile}", "about:blank"], pass_fds=(its_input, its_output),
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(its_input)
        os.close(its_output)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in "Page", "Network", "Log", "Runtime":
            self.call(f"{domain}.enable")

    def close(self):
        os.close(self.output)  # which makes it quit
        self.process.wait(PATIENCE)
        os.close(self.input)
        shutil.rmtree(self.profile, ignore_errors=True)

    def receive(self):
        while b"\0" not in self.unread:
            ready, _, _ = select.select([self.input], [], [], PATIENCE)
            more = os.read(self.input, 1 << 20) if ready else b""
            if not more:
                raise AssertionError("Chromium has stopped answering")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params, **self.session}
        os.write(self.output, json.dumps(request).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.calls:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def open(self, path):
        self.events = []
        loader = self.call("Page.navigate", url=path.as_uri())["loaderId"]
        wait_until(
            lambda: self.call("Page.getFrameTree")["frameTree"]["frame"]["loaderId"] == loader
            and self.value("document.readyState") == "complete")

    def value(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def click(self, element):
        """With the mouse, in the middle of the element that the expression gives."""
        x, y = self.value(f"""(e => {{
            e.scrollIntoView({{block: 'center', inline: 'center'}});
            const box = e.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
        }})({element})""")
        for action in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=action, x=x, y=y, button="left",
                      clickCount=1)
