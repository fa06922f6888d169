// Draws the tutor's frames with xterm.js, and keeps them as text for screen readers.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { legibleColours } from "./colours";
import { drawChanges, measureCommonCharacters } from "./drawing";
import { ADVANCE, FONT } from "./font";
import type { View } from "./messages";

/** In CSS pixels: that of the 16px letters which browsers default to. */
const CELL_WIDTH = 9.6;
/** A touch screen cannot be zoomed out, so there the letters shrink, within reason, until a whole screen fits. */
const TOUCH = { columns: 80, narrowestCell: 6.7 };

export type Cell = [column: number, row: number];

export class Screen {
  private readonly terminal = new Terminal({
    fontFamily: `"${FONT}", monospace`,
    scrollback: 0,
    drawBoldTextInBrightColors: false,
  });
  private readonly fitter = new FitAddon();
  private drawn: string[] = [];
  private cellWidth = CELL_WIDTH;

  constructor(
    private readonly area: HTMLElement,
    private readonly text: HTMLElement,
    private readonly headline: HTMLElement,
  ) {}

  /** Once the font is there. */
  open(): void {
    this.terminal.loadAddon(this.fitter);
    this.terminal.open(this.area);
    this.terminal.textarea?.remove();
    this.colour();
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.colour());
    this.fit();
  }

  get size(): Cell {
    return [this.terminal.cols, this.terminal.rows];
  }

  get rowHeight(): number {
    return this.box().height / this.terminal.rows;
  }

  private box(): DOMRect {
    return (this.area.querySelector(".xterm-screen") ?? this.area).getBoundingClientRect();
  }

  private colour(): void {
    const { backgroundColor: background, color: foreground } = getComputedStyle(document.body);
    const extendedAnsi = legibleColours(foreground, background);
    this.terminal.options.theme = { background, foreground, extendedAnsi, selectionInactiveBackground: "#4d90fe66" };
  }

  /** Whether the number of cells has changed. */
  fit(): boolean {
    const before = String(this.size);
    const fitting = Math.max(TOUCH.narrowestCell, this.area.clientWidth / TOUCH.columns);
    const widest = matchMedia("(pointer: coarse)").matches ? Math.floor(fitting * devicePixelRatio) : Infinity;
    // Lines stay straight from row to row only if a cell is a whole number of the screen's own pixels.
    const cell = Math.max(1, Math.min(widest, Math.round(CELL_WIDTH * devicePixelRatio))) / devicePixelRatio;
    this.terminal.options.fontSize = cell / ADVANCE;
    this.fitter.fit();
    // The browser may have its own way, as with a least size of font.
    const granted = this.box().width / this.terminal.cols;
    this.cellWidth = Math.abs(granted - cell) < 0.05 ? cell : granted;
    this.area.style.setProperty("--cell", `${this.cellWidth}px`);
    if (String(this.size) === before) return false;
    // Only a change of option makes xterm.js work out its letter spacing again. Until then each span carries its own.
    this.terminal.options.theme = { ...this.terminal.options.theme };
    this.drawn = [];
    return true;
  }

  show({ rows, text, headline }: View): void {
    const before = this.drawn;
    this.drawn = rows.slice(0, this.terminal.rows);
    drawChanges(this.terminal, before, this.drawn);
    if (!this.text.hasChildNodes()) requestAnimationFrame(() => setTimeout(() => this.prepare()));
    this.text.textContent = text.join("\n");
    if (this.headline.textContent !== (headline ?? "")) this.headline.textContent = headline;
  }

  /** While the first frame is being read. */
  private prepare(): void {
    measureCommonCharacters(this.terminal);
    drawChanges(this.terminal, [], this.drawn);
  }

  cellAt({ clientX, clientY }: MouseEvent): Cell {
    const [{ left, top }, [columns, rows]] = [this.box(), this.size];
    const within = (place: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(place)));
    return [within((clientX - left) / this.cellWidth, columns), within((clientY - top) / this.rowHeight, rows)];
  }

  select(from: Cell, to: Cell): void {
    const columns = this.terminal.cols;
    const [one, other] = [from[1] * columns + from[0], to[1] * columns + to[0]];
    const first = Math.min(one, other);
    this.terminal.select(first % columns, Math.floor(first / columns), Math.abs(one - other) + 1);
  }

  /** The selected text, which is then no longer selected. */
  takeSelection(): string {
    if (!this.terminal.hasSelection()) return "";
    const selected = this.terminal.getSelection();
    this.terminal.clearSelection();
    return selected;
  }
}
