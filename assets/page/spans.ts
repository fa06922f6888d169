// xterm.js makes a row's spans anew each time that it draws the row. Here it only sketches them, and the row's own
// spans are changed to match, so that the browser lays out only what differs.

const createElement = document.createElement.bind(document);

/** All that xterm.js uses of a span. */
class Sketch {
  className = "";
  textContent = "";
  readonly style = { letterSpacing: "" };
  private colours = "";

  getAttribute(_: "style"): string {
    return this.style.letterSpacing ? `${this.colours}letter-spacing:${this.style.letterSpacing}` : this.colours;
  }

  setAttribute(_: "style", value: string): void {
    this.colours = value;
  }
}

/** When xterm.js draws in its own time, as after a change of colours, it gives real spans. */
type Model = Sketch | HTMLSpanElement;

/** Remembers what it shows, since to ask the element is slow. */
class Span {
  readonly element = createElement("span");
  private readonly node = this.element.appendChild(new Text());
  private classes = "";
  private style = "";
  private text = "";

  isLike(model: Model): boolean {
    return this.text === model.textContent && this.classes === model.className && this.style === styleOf(model);
  }

  follow(model: Model): void {
    const [classes, style, text] = [model.className, styleOf(model), model.textContent];
    if (classes !== this.classes) this.element.className = classes;
    if (style !== this.style) this.element.style.cssText = style;
    if (text !== this.text) this.node.data = text;
    [this.classes, this.style, this.text] = [classes, style, text];
  }
}

function styleOf(model: Model): string {
  return model.getAttribute("style") ?? "";
}

/** Within `draw`, what xterm.js makes for `rows` are sketches. */
export function sketching(rows: Iterable<Element>, draw: () => void): void {
  for (const row of rows) if (!Object.hasOwn(row, "replaceChildren")) keepSpansOf(row);
  Object.assign(document, { createElement: (tag: string) => (tag === "span" ? new Sketch() : createElement(tag)) });
  try {
    draw();
  } finally {
    Object.assign(document, { createElement });
  }
}

function keepSpansOf(row: Element): void {
  let spans: Span[] = [];
  row.replaceChildren = (...nodes): void => {
    if (spans.length === 0) row.textContent = "";
    const models = nodes as Model[];
    const isSameFromEnd = (back: number, model = models.at(-back)): boolean =>
      !!model && !!spans.at(-back)?.isLike(model);
    let same = 0;
    while (isSameFromEnd(same + 1)) same++;
    const end = spans.splice(spans.length - same);
    for (const { element } of spans.slice(models.length - same)) element.remove();
    spans = models.slice(0, models.length - same).map((model, place) => {
      const span = spans[place] ?? new Span();
      span.follow(model);
      if (place >= spans.length) row.insertBefore(span.element, end[0]?.element ?? null);
      return span;
    });
    spans.push(...end);
  };
}
