// Keys, typed text and pastes. Text comes through a hidden field, as dead keys and on-screen keyboards need.

import { type Key, pressed, type TutorEvent } from "./messages";

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const NAMED = ["Home", "End", "PageUp", "PageDown", "Tab", "Enter", "Backspace", "Delete", "Insert"];
/** Reload, tabs, windows and the address bar. The browser answers V with a paste event. */
const LEFT_TO_THE_BROWSER = IS_APPLE ? "rtnwvlqmh" : "rtnwv";
/** An on-screen keyboard reports no Backspace in an empty field, so the field always holds this. */
const PADDING = "  ";
const TAKEN_BY_INPUT_METHOD = 229;

function letterOf({ key, code }: KeyboardEvent): string | undefined {
  // On a Greek or Cyrillic layout, a shortcut goes by where the key is.
  return /^[a-z]$/i.test(key) ? key.toLowerCase() : /^Key(.)$/.exec(code)?.[1]?.toLowerCase();
}

function shortcut(event: KeyboardEvent): Key | undefined {
  const letter = letterOf(event);
  if (!letter) return undefined;
  if (event.altKey) {
    // Option and AltGr type characters, and Alt-D goes to the address bar.
    return IS_APPLE || event.ctrlKey || event.metaKey || letter === "d" ? undefined : { Alt: letter };
  }
  if (event.shiftKey) return letter === "z" ? { Ctrl: "y" } : undefined;
  const isCommand = IS_APPLE ? event.metaKey : event.ctrlKey;
  return (isCommand ? !LEFT_TO_THE_BROWSER.includes(letter) : event.ctrlKey) ? { Ctrl: letter } : undefined;
}

/** Nothing for text, and for what the browser is to have. */
function keyOf(event: KeyboardEvent): Key | undefined {
  const { key, ctrlKey, altKey, metaKey, shiftKey } = event;
  if (event.isComposing || event.getModifierState("AltGraph")) return undefined;
  if (key === "Escape") return "Esc";
  if (/^F([1-46-9]|10|12)$/.test(key)) return { F: Number(key.slice(1)) };
  if (key === "Backspace" && (ctrlKey || altKey)) return { Ctrl: "w" };
  if (key === "Insert" && (ctrlKey || shiftKey)) return undefined;
  if (/^(Tab|PageUp|PageDown)$/.test(key) && (ctrlKey || metaKey)) return undefined;
  if (key === "Tab" && shiftKey) return "BackTab";
  if (metaKey && key === "ArrowLeft") return "Home";
  if (metaKey && key === "ArrowRight") return "End";
  if (key.startsWith("Arrow")) return key.slice("Arrow".length);
  if (NAMED.includes(key)) return key;
  return ctrlKey || altKey || metaKey ? shortcut(event) : undefined;
}

/** One that need not go through the field, whose change the browser would show before it heard the tutor's answer. */
function plainCharacter({ key, keyCode, isComposing, ctrlKey, altKey, metaKey }: KeyboardEvent): Key | undefined {
  const isPlain = !(isComposing || keyCode === TAKEN_BY_INPUT_METHOD || ctrlKey || altKey || metaKey);
  return isPlain && /^[ -~]$/.test(key) ? { Char: key } : undefined;
}

export class Keyboard {
  private held = PADDING;
  private followsDeadKey = false;

  constructor(
    private readonly field: HTMLTextAreaElement,
    private readonly send: (event: TutorEvent) => void,
    copy: () => void,
  ) {
    const isOurs = (): boolean => !document.querySelector("dialog[open]");
    addEventListener("keydown", (event) => {
      if (!isOurs()) return;
      this.focus();
      this.followsDeadKey ||= event.key === "Dead";
      const key = keyOf(event) ?? (this.followsDeadKey ? undefined : plainCharacter(event));
      if (!key) return;
      event.preventDefault();
      this.clear();
      if (typeof key === "object" && "Ctrl" in key && key.Ctrl === "c") copy();
      else send({ key: { key, selects: event.shiftKey, goes_far: event.ctrlKey || event.altKey } });
    });
    addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain");
      if (!isOurs()) return;
      event.preventDefault();
      if (text) send({ paste: text });
    });
    field.addEventListener("input", (event) => this.follow((event as InputEvent).isComposing));
    field.addEventListener("compositionend", () => this.follow(false));
    this.clear();
    this.focus();
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  /** Brings a tablet's keyboard up, or puts it away. It looks at the field only as that gains the focus. */
  offer(isWanted: boolean): void {
    this.field.inputMode = isWanted ? "text" : "none";
    if (matchMedia("(pointer: coarse)").matches) this.field.blur();
    this.focus();
  }

  get isOffered(): boolean {
    return this.field.inputMode === "text";
  }

  clear(): void {
    this.held = PADDING;
    if (this.field.value !== PADDING) this.field.value = PADDING;
  }

  /** Sends the keys that make the same change. A word being composed may be rewritten at each letter. */
  private follow(isComposing: boolean): void {
    const [before, now] = [[...this.held], [...this.field.value]];
    let same = 0;
    while (same < before.length && before[same] === now[same]) same++;
    for (let erased = same; erased < before.length; erased++) this.send(pressed("Backspace"));
    const typed = now.slice(same);
    if (typed.length > 1 && typed.includes("\n")) this.send({ paste: typed.join("") });
    else for (const character of typed) this.send(pressed(character === "\n" ? "Enter" : { Char: character }));
    [this.held, this.followsDeadKey] = [this.field.value, false];
    if (!isComposing) this.clear();
  }
}
