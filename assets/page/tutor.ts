// The page's end of the worker: a queue of events, and the cancelling of long work.

import type { Order, Outfit, Report, Start, StoredFile, TutorEvent, View } from "./messages";

/** Work that ends this soon is never seen to be under way. */
const A_MOMENT_MS = 80;

export interface Surroundings {
  show(view: View): void;
  setBusy(isBusy: boolean): void;
  /** Those that other tabs have changed since it was last asked. */
  changedFiles(): StoredFile[];
  act(report: Extract<Report, { kind: "store" | "download" | "lock" | "fault" }>): void;
}

export class Tutor {
  private worker: Worker;
  private waiting: Order[] = [];
  /** Input waits until the tutor has been started. */
  private isBusy = true;
  private hasFailed = false;
  /** The worker's memory from before its job, and whether the user has been shown that job. */
  private job: { memory: ArrayBuffer; isShown: boolean } | undefined;
  private timer: number | undefined;

  constructor(
    private readonly script: string,
    private readonly packedLibrary: string,
    private readonly around: Surroundings,
  ) {
    this.worker = this.spawn();
  }

  /** Whether the screen shows long work, which takes no input but cancelling. */
  get isWorking(): boolean {
    return this.job?.isShown ?? false;
  }

  start(from: Start | ArrayBuffer, event: TutorEvent, files: StoredFile[] = []): void {
    this.waiting.unshift({ from, files, event });
    this.sendNext();
  }

  send(event: TutorEvent, files: StoredFile[] = []): void {
    this.waiting.push({ files, event });
    if (!this.isBusy) this.sendNext();
  }

  /** A busy worker hears nothing, so another takes over from where it stood before the job. */
  cancel(): void {
    if (!this.job) return;
    const { memory } = this.job;
    this.job = undefined;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = this.spawn();
    this.start(memory, "cancel");
  }

  private spawn(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Report>): void => this.hear(data);
    worker.onerror = (error: ErrorEvent): void =>
      this.hear({ kind: "fault", message: error.message ?? "The browser did not start the tutor." });
    worker.postMessage({ packedLibrary: this.packedLibrary, timeOrigin: performance.timeOrigin } satisfies Outfit);
    return worker;
  }

  private sendNext(): void {
    const order = this.hasFailed ? undefined : this.waiting.shift();
    this.isBusy = order !== undefined;
    this.around.setBusy(this.isBusy);
    if (!order) return;
    clearTimeout(this.timer);
    const memory = order.from instanceof ArrayBuffer ? [order.from] : [];
    const files = [...this.around.changedFiles(), ...order.files];
    this.worker.postMessage({ ...order, files, isFollowed: this.waiting.length > 0 } satisfies Order, memory);
  }

  private showJob(view: View): void {
    clearTimeout(this.timer);
    if (this.job) this.job.isShown = true;
    this.around.show(view);
  }

  private hear(report: Report): void {
    if (this.hasFailed) return;
    switch (report.kind) {
      case "job":
        clearTimeout(this.timer);
        this.job = { memory: report.memory, isShown: false };
        this.timer = setTimeout(() => this.showJob(report.view), A_MOMENT_MS);
        break;
      case "progress":
        this.showJob(report.view);
        break;
      case "done":
        clearTimeout(this.timer);
        this.job = undefined;
        if (report.view.wakeIn !== null)
          this.timer = setTimeout(() => this.send("tick"), Math.ceil(report.view.wakeIn));
        // The worker goes on while this is drawn.
        this.sendNext();
        this.around.show(report.view);
        break;
      case "fault":
        clearTimeout(this.timer);
        [this.hasFailed, this.job] = [true, undefined];
        this.around.setBusy(false);
        this.around.act(report);
        break;
      default:
        this.around.act(report);
    }
  }
}
