"""Headless Chromium, driven over its DevTools pipe: no driver, no socket and no library."""

import base64
import fcntl
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
         "--remote-debugging-pipe"]
KEY_CODES = {"Enter": 13, "Tab": 9, "ArrowRight": 39, "ArrowDown": 40, "Home": 36}
PATIENCE = 120


class Browser:
    """One tab. `events` holds what the page has logged, thrown, asked or requested since it was opened."""

    def __init__(self) -> None:
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        (commands, write), (read, answers) = os.pipe(), os.pipe()
        theirs = [fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 10) for fd in (commands, answers)]
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        # Chromium reads descriptor 3 and writes 4.
        self.process = subprocess.Popen(
            [str(CHROMIUM), *FLAGS, *as_root, f"--user-data-dir={self.profile.name}"], close_fds=False,
            preexec_fn=lambda: (os.dup2(theirs[0], 3), os.dup2(theirs[1], 4)),
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        for fd in (commands, answers, *theirs):
            os.close(fd)
        self.input, self.output = os.fdopen(write, "wb"), os.fdopen(read, "rb", 0)
        self.pending, self.serial = b"", 0
        self.session: dict[str, str] = {}
        self.events: list[dict[str, Any]] = []
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **target, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=1360, height=900, deviceScaleFactor=1, mobile=False)

    def close(self) -> None:
        self.input.close()  # which tells it to quit
        self.process.wait(PATIENCE)
        self.output.close()
        self.profile.cleanup()

    def call(self, method: str, **parameters: Any) -> Any:
        self.serial += 1
        message = {"id": self.serial, "method": method, "params": parameters, **self.session}
        self.input.write(json.dumps(message).encode() + b"\0")
        self.input.flush()
        while True:
            while b"\0" not in self.pending:
                more = self.output.read(1 << 20)
                assert more, "Chromium has quit"
                self.pending += more
            text, self.pending = self.pending.split(b"\0", 1)
            answer = json.loads(text)
            if answer.get("id") == self.serial:
                assert "error" not in answer, answer
                return answer["result"]
            assert answer.get("method") != "Page.javascriptDialogOpening", answer
            self.events.append(answer)

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def open(self, path: Path, ready: str) -> None:
        """Waits until the expression `ready` is true."""
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(f"location.href === {json.dumps(path.as_uri())} && {ready}"):
            assert time.monotonic() < deadline and not self.complaints(), self.complaints()
            time.sleep(0.03)

    def complaints(self) -> list[dict[str, Any]]:
        return [event for event in self.events if event["method"] in ("Runtime.exceptionThrown", "Log.entryAdded")]

    def requests(self) -> list[str]:
        return [event["params"]["request"]["url"] for event in self.events
                if event["method"] == "Network.requestWillBeSent"]

    def each(self, selector: str, expression: str = "e.textContent") -> list[Any]:
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map(e => {expression})")

    def centre(self, selector: str) -> tuple[float, float]:
        x, y = self.evaluate(f"""(e => {{ e.scrollIntoView({{block: "center"}}); const b = e.getBoundingClientRect();
            return [b.x + b.width / 2, b.y + b.height / 2]; }})(document.querySelector({json.dumps(selector)}))""")
        return x, y

    def mouse(self, kind: str, x: float, y: float, **more: Any) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def click(self, selector: str, drag: float = 0) -> None:
        """With the mouse, at the element's centre; `drag` moves it that far to the right meanwhile."""
        x, y = self.centre(selector)
        self.mouse("mousePressed", x, y, button="left", clickCount=1)
        self.mouse("mouseMoved", x + drag, y, button="left", buttons=1)
        self.mouse("mouseReleased", x + drag, y, button="left", clickCount=1)

    def press(self, *keys: str) -> None:
        for key in keys:
            text = "\r" if key == "Enter" else key if len(key) == 1 else ""
            for kind in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=kind, key=key, text=text,
                          windowsVirtualKeyCode=KEY_CODES.get(key, 0))

    def type(self, selector: str, text: str) -> None:
        """Replaces what the field holds."""
        self.click(selector)
        self.evaluate("document.activeElement.select()")
        self.call("Input.insertText", text=text)

    def choose(self, selector: str, text: str) -> None:
        """From a menu, with the keyboard."""
        self.each(selector, "e.focus()")
        self.press("Home", *["ArrowDown"] * self.each(f"{selector} option").index(text))

    def screenshot(self, path: Path) -> None:
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        shot = self.call("Page.captureScreenshot", captureBeyondViewport=True, clip={**size, "scale": 1})
        path.write_bytes(base64.b64decode(shot["data"]))
