// Hurries xterm.js. Left alone, it parses after a timer and draws at the frame after that. This file and spans.ts rest on
// how the locked version works inside, so after an upgrade run the page's tests and its benchmark.

import type { Terminal } from "@xterm/xterm";
import { sketching } from "./spans";

const COMMON_SIGNS = "╭╮╰╯│─←↑→↓⇒ε∅∪✓✗·…₀₁₂₃₄₅₆₇₈₉";

/** What `output` changes is in the document when this returns, unless xterm.js is already waiting for a frame. */
function drawNow(terminal: Terminal, output: string): void {
  const [atNextFrame, due] = [window.requestAnimationFrame, [] as FrameRequestCallback[]];
  window.requestAnimationFrame = (draw): number => due.push(draw);
  try {
    // What follows input is parsed at once, as an echo would be. But input would end a selection.
    if (!terminal.hasSelection()) terminal.input("");
    terminal.write(output);
  } finally {
    window.requestAnimationFrame = atNextFrame;
  }
  sketching(terminal.element?.querySelector(".xterm-rows")?.children ?? [], () => {
    for (const draw of due) draw(performance.now());
  });
}

/** It writes over the screen. Otherwise each is measured as it is first drawn, which holds that frame up. */
export function measureCommonCharacters(terminal: Terminal): void {
  const common = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at)) + COMMON_SIGNS;
  drawNow(terminal, `\x1b[H\x1b[?7h${common}\x1b[1m${common}\x1b[0m\x1b[?7l`);
}

/** xterm.js draws all from the first changed row to the last, so each run of changed rows goes by itself. */
export function drawChanges(terminal: Terminal, before: string[], rows: string[]): void {
  // Asked for first, so that the wait for the display and the drawing overlap.
  requestAnimationFrame(() => undefined);
  // With no wrapping, a character that is wider here than the tutor thinks cannot scroll the screen.
  let output = "\x1b[?7l\x1b[?25l";
  for (const [y, row] of rows.entries()) {
    if (row === before[y]) continue;
    output += `\x1b[${y + 1}H`;
    // The row where the cursor stands is drawn too, so it moves ahead before a run begins.
    if (rows[y - 1] === before[y - 1]) {
      drawNow(terminal, output);
      output = "";
    }
    output += `\x1b[2K${row}`;
  }
  drawNow(terminal, output);
  // To ask for a size lays the rows out, also during that wait.
  terminal.element?.getBoundingClientRect();
}
