"""Drives the tutor's page in Chromium, as a user would. The page's checks and its benchmark share it."""

from __future__ import annotations

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from documents import ROOT, expect, install

if TYPE_CHECKING:
    from playwright.sync_api import Browser, BrowserContext

PLAYWRIGHT = "playwright==1.66.1"
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
LAPTOP: dict[str, Any] = {"viewport": {"width": 1366, "height": 680}}
TABLET: dict[str, Any] = {"viewport": {"width": 820, "height": 1100}, "has_touch": True, "is_mobile": True}
# In milliseconds. Only ever waited out by a check that is failing.
PATIENCE = 60_000
# Every variable derives every part of a word of a's, so a long word takes many seconds.
DENSE = "; ".join(f"{left} -> a | SS | SA | AB | BS | BB | {left}A" for left in "SAB")


def install_playwright() -> Path:
    """Only the driver: the browser is the system's."""
    folder = ROOT / "target" / PLAYWRIGHT.replace("==", "-")
    if not (folder / "playwright").exists():
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--target", folder, PLAYWRIGHT], check=True)
    return folder


@contextmanager
def chromium() -> Iterator[Browser]:
    install({"chromium": "chromium"})
    sys.path.insert(0, str(install_playwright()))
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)


class Tab:
    """Each action waits until the tutor has dealt with it."""

    def __init__(self, profile: BrowserContext, address: str) -> None:
        self.page = profile.new_page()
        self.page.set_default_timeout(PATIENCE)
        self.faults: list[str] = []
        self.page.on("console", lambda message: self.faults.append(f"console: {message.text}"))
        self.page.on("pageerror", lambda error: self.faults.append(f"error: {error}"))
        self.page.on("request", lambda request: self.note_request(request.url, address))
        self.page.goto(address)
        self.settle()

    def note_request(self, url: str, address: str) -> None:
        if not url.startswith((address.split("#")[0], "blob:", "data:")):
            self.faults.append(f"request: {url}")

    def settle(self) -> Self:
        self.page.wait_for_selector('#screen[aria-busy="false"]', state="attached")
        return self

    def reload(self) -> Self:
        self.page.reload()
        return self.settle()

    def text(self) -> str:
        return self.page.text_content("#screen") or ""

    def press(self, *keys: str) -> Self:
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()
        return self

    def type(self, text: str) -> Self:
        self.page.keyboard.type(text)
        return self.settle()

    def paste(self, text: str) -> Self:
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        return self.press("Control+v")

    def clipboard(self) -> str:
        return str(self.page.evaluate("navigator.clipboard.readText()"))

    def until(self, wanted: str) -> Self:
        """For what comes in its own time."""
        self.page.locator("#screen", has_text=wanted).wait_for(state="attached")
        return self

    def shows(self, *wanted: str) -> Self:
        for part in wanted:
            expect(part in self.text(), f"no {part!r} in\n{self.text()}\n{self.faults}")
        return self

    def lacks(self, unwanted: str) -> Self:
        expect(unwanted not in self.text(), f"{unwanted!r} is in\n{self.text()}")
        return self

    def place_of(self, wanted: str, last: bool = False) -> tuple[float, float]:
        """The middle of its first character, in the first or last row where xterm.js has drawn it."""
        self.shows(wanted).page.locator(".xterm-rows", has_text=wanted).wait_for()
        x, y = self.page.evaluate(PLACE_OF, [wanted, last])
        return x, y

    def click(self, wanted: str) -> Self:
        self.page.mouse.click(*self.place_of(wanted))
        return self.settle()

    def tap(self, wanted: str) -> Self:
        self.page.touchscreen.tap(*self.place_of(wanted))
        return self.settle()


PLACE_OF = """([wanted, last]) => {
    const rows = [...document.querySelectorAll('.xterm-rows > div')].filter(row => row.textContent.includes(wanted));
    const row = rows.at(last ? -1 : 0);
    let offset = row.textContent.indexOf(wanted), span = row.firstChild;
    for (; offset >= span.textContent.length; span = span.nextSibling) offset -= span.textContent.length;
    const range = new Range();
    range.setStart(span.firstChild, offset);
    range.setEnd(span.firstChild, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
}"""


def new_profile(browser: Browser, **options: Any) -> BrowserContext:
    """With empty storage, and offline unless `options` say otherwise."""
    permissions = ["clipboard-read", "clipboard-write"]
    return browser.new_context(**{"offline": True, "permissions": permissions, **LAPTOP, **options})
