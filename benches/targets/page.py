"""Measures the page in headless Chromium: `page.py [PAGE.html]`. With no page, it builds the optimised one.

It prints JSON: the file's bytes, and in milliseconds each first frame and each key.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

if TYPE_CHECKING:
    from playwright.sync_api import Page

ROOT = Path(__file__).resolve().parents[2]
HOMEWORK = "S -> ASA | aB | C; A -> B | S; B -> b | eps; C -> cC | D; D -> dE; E -> e"
OPENINGS = 9
PASSES = 4

# A frame counts once the tutor has answered and the browser has then laid out and painted. Only after the clock has
# stopped is it checked that xterm.js's rows had the answer by then.
PROBE = """
window.keyTimes = [];
let pressed;
addEventListener('keydown', event => { pressed = event.timeStamp; }, true);
const afterPaint = act => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = act;
    channel.port2.postMessage(null);
});
const ink = selector => document.querySelector(selector).textContent.replace(/\\s/g, '');
const note = () => {
    const now = performance.now();
    if (ink('.xterm-rows') !== ink('#screen')) return afterPaint(note);
    if (ink('#screen').includes('step1/')) window.firstFrame ??= now;
    if (pressed !== undefined) keyTimes.push(now - pressed);
    pressed = undefined;
};
new MutationObserver(([{ target }]) => target.ariaBusy === 'false' && afterPaint(note))
    .observe(document, { attributeFilter: ['aria-busy'], subtree: true });
"""


def until(page: "Page", condition: str) -> None:
    for _ in range(1000):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(20)
    sys.exit(f"no frame came: waited in vain for {condition}")


def measure(page: Path) -> dict[str, object]:
    sys.path.insert(0, str(ROOT / ".ci"))
    from browser import Tab, chromium, new_profile

    first_frames: list[float] = []
    with chromium() as browser:
        for _ in range(OPENINGS):
            for earlier in browser.contexts:
                earlier.close()
            profile = new_profile(browser)
            profile.add_init_script(PROBE)
            tab = Tab(profile, f"{page.as_uri()}#g={quote(HOMEWORK)}&form=cnf")
            until(tab.page, "window.firstFrame !== undefined")
            first_frames.append(tab.page.evaluate("firstFrame"))
        steps = int(tab.text().split("step 1/")[1].split()[0])
        stepping = (["ArrowRight"] * (steps - 1) + ["ArrowLeft"] * (steps - 1)) * PASSES
        keys = [*stepping, "e", "End", *"; F -> aFb | ab | eps" * PASSES]
        for number, key in enumerate(keys):
            tab.page.keyboard.press(key)
            # Uneven, so that keys fall all over the display's 60 frames a second.
            tab.page.wait_for_timeout(50 + number % 17)
            until(tab.page, f"keyTimes.length > {number}")
        times: list[float] = tab.page.evaluate("keyTimes")
    return {"bytes": page.stat().st_size, "first_frames": first_frames, "keys": times}


def built() -> str:
    return subprocess.check_output([ROOT / "scripts" / "handout", "--only", "web"], text=True).splitlines()[0]


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1] if len(sys.argv) > 1 else built()).resolve())))
