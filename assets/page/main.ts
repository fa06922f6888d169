// Unpacks the tutor, and joins it to the screen, the keyboard, the pointer, files and the browser's storage.

import { unpacked } from "./bytes";
import { download, receiveFiles } from "./files";
import { loadFont } from "./font";
import { Keeping } from "./keeping";
import { Keyboard } from "./keyboard";
import { type Bytes, pressed, type StoredFile, type TutorEvent, type View } from "./messages";
import { followPointer } from "./pointer";
import { Screen } from "./screen";
import { Tutor } from "./tutor";

const A_LONG_WAIT_MS = 1000;

function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function part(id: string): Promise<Bytes> {
  return unpacked(element(id).textContent);
}

/** `detail` is shown as text that can be selected. */
function tell(message: string, detail: string, isFatal = false): void {
  element("message").textContent = message;
  element<HTMLTextAreaElement>("detail").value = detail;
  element("close").textContent = isFatal ? "Reload" : "Close";
  const dialog = element<HTMLDialogElement>("dialog");
  dialog.onclose = isFatal ? (): void => location.reload() : null;
  if (!dialog.open) dialog.showModal();
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    tell("The browser did not let the tutor copy. Copy it from here.", text);
    element<HTMLTextAreaElement>("detail").select();
  }
}

async function handedOutFiles(): Promise<StoredFile[]> {
  const file = async (packed: HTMLElement): Promise<StoredFile> => ({
    path: packed.dataset.file ?? "",
    bytes: await unpacked(packed.textContent),
    written: Date.now(),
  });
  return Promise.all([...document.querySelectorAll<HTMLElement>("[data-file]")].map(file));
}

class Page {
  private readonly screen = new Screen(element("terminal"), element("screen"), element("headline"));
  private readonly keeping = new Keeping((cause) => this.tellOfStorage(cause));
  private readonly picker = element<HTMLInputElement>("picker");
  private readonly keyboard = new Keyboard(
    element("typing"),
    (event) => this.input(event),
    () => this.copySelection(),
  );
  private readonly tutor: Tutor;
  private view: View | undefined;
  private longWait: number | undefined;

  constructor(script: string, packedLibrary: string) {
    this.tutor = new Tutor(script, packedLibrary, {
      show: (view) => this.show(view),
      setBusy: (isBusy) => this.setBusy(isBusy),
      changedFiles: () => this.keeping.changedFiles(),
      act: (report) => {
        if (report.kind === "store") this.keeping.store(report.file);
        else if (report.kind === "lock") this.keeping.lock(report.path, report.isHeld);
        else if (report.kind === "download") download(report.name, report.bytes);
        else this.tellOfFault(report.message);
      },
    });
  }

  start(files: StoredFile[], locks: string[]): void {
    const { pack, course } = document.body.dataset;
    this.screen.open();
    const address = location.href.replace(/#.*/s, "");
    this.tutor.start({ address, locks, course: course || null }, { resize: this.screen.size }, files);
    if (pack) this.tutor.send({ open: pack });
    this.followLink();
    this.listen();
  }

  private listen(): void {
    const area = element("area");
    followPointer(area, this.screen, (gesture, [column, row]) => {
      // While long work is shown, the bottom bar has only the key that cancels.
      const cancels = this.tutor.isWorking && gesture === "Click" && row >= this.screen.size[1] - 2;
      this.input(cancels ? pressed("Esc") : { point: [gesture, column, row] });
    });
    // Only a tap of the user's own may bring a keyboard up on some tablets.
    area.addEventListener("click", () => this.keyboard.offer(this.view?.takesText ?? false));
    for (const keepsFocus of [area, element("tools")]) {
      keepsFocus.addEventListener("mousedown", (event) => event.preventDefault());
    }
    this.listenToButtons();
    const open = (path: string, files: StoredFile[]): void => {
      for (const file of files) this.keeping.store(file);
      this.tutor.send({ open: path }, files);
    };
    receiveFiles(this.picker, open, (warn) => this.tutor.send({ warn }));
    const refit = (): void => {
      if (this.screen.fit()) this.tutor.send({ resize: this.screen.size });
    };
    new ResizeObserver(refit).observe(area);
    visualViewport?.addEventListener("resize", () => {
      // An on-screen keyboard covers the window and does not resize it.
      document.body.style.height = visualViewport ? `${visualViewport.height * visualViewport.scale}px` : "";
    });
    addEventListener("hashchange", () => this.followLink());
    addEventListener("beforeunload", (event) => {
      if (this.view?.isRecording || (this.keeping.isFailing && this.view?.takesText)) event.preventDefault();
    });
  }

  private listenToButtons(): void {
    for (const button of document.querySelectorAll<HTMLElement>("[data-key]")) {
      button.onclick = (): void => {
        this.keyboard.clear();
        this.input(pressed(JSON.parse(button.dataset.key ?? "")));
      };
    }
    element("open").onclick = (): void => this.picker.click();
    element("link").onclick = (): void => this.input("copy_link");
    element("keyboard").onclick = (): void => this.keyboard.offer(!this.keyboard.isOffered);
    element("paste").onclick = (): void => void this.pasteFromClipboard();
    element("licences").onclick = async (): Promise<void> =>
      tell("cfg-tutor, and what is built into it", new TextDecoder().decode(await part("licence-texts")));
  }

  /** The link leaves the address bar, so that a reload continues from where the learner has got to. */
  private followLink(): void {
    const link = location.hash.slice(1);
    if (!link) return;
    history.replaceState(null, "", location.href.replace(/#.*/s, ""));
    this.tutor.send({ follow: link });
  }

  private input(event: TutorEvent): void {
    this.screen.takeSelection();
    if (!this.tutor.isWorking) this.tutor.send(event);
    else if (typeof event === "object" && "key" in event && event.key.key === "Esc") this.tutor.cancel();
  }

  private copySelection(): void {
    const selected = this.screen.takeSelection();
    if (selected) void copy(selected);
    else if (this.view?.takesText) this.input(pressed({ Alt: "c" }));
  }

  private async pasteFromClipboard(): Promise<void> {
    try {
      this.input({ paste: await navigator.clipboard.readText() });
    } catch {
      this.input({ warn: "The browser did not let the tutor paste. Use your keyboard's own way to paste." });
    }
  }

  /** Nothing that can be seen changes at first, or the browser would spend the frame that the answer should have. */
  private setBusy(isBusy: boolean): void {
    element("screen").setAttribute("aria-busy", String(isBusy));
    if (isBusy) {
      this.longWait ??= setTimeout(() => element("working").removeAttribute("hidden"), A_LONG_WAIT_MS);
    } else {
      clearTimeout(this.longWait);
      [this.longWait, element("working").hidden] = [undefined, true];
    }
  }

  private show(view: View): void {
    this.screen.show(view);
    element("starting").hidden = true;
    document.body.classList.toggle("typing", view.takesText);
    if (view.takesText !== this.view?.takesText) this.keyboard.offer(view.takesText);
    this.view = view;
    if (view.copied !== null) void copy(view.copied);
    if (view.wantsFile) this.picker.click();
  }

  private tellOfStorage(cause: string | undefined): void {
    element("trouble").textContent = cause ? "Work is not being kept" : "";
    const advice = "You can go on, but save your text before you close the tab.";
    if (cause) this.tutor.send({ warn: `This browser is not keeping your work: ${cause}. ${advice}` });
  }

  private tellOfFault(message: string): void {
    const text = this.keeping.isFailing ? "" : " Your text is kept: reload to have it back.";
    tell(`The tutor has stopped through a fault of its own.${text}`, message, true);
  }
}

async function main(): Promise<void> {
  const worker = URL.createObjectURL(new Blob([await part("worker")], { type: "text/javascript" }));
  const page = new Page(worker, element("library").textContent);
  const [files, locks] = await Promise.all([
    handedOutFiles(),
    Keeping.locksOfOtherTabs(),
    part("regular-font").then((bytes) => loadFont(bytes, "normal")),
    part("bold-font").then((bytes) => loadFont(bytes, "bold")),
  ]);
  page.start(files, locks);
}

main().catch((error: unknown) => {
  element("starting").textContent = `This browser cannot run the tutor. Try a newer one. (${error})`;
});
