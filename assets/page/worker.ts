// Runs the tutor, one order at a time. The hand-out puts wasm-bindgen's glue before this script.

import { unpacked } from "./bytes";
import type { Bytes, Order, Outfit, Report, View } from "./messages";

declare const wasm_bindgen: {
  (source: { module_or_path: Bytes }): Promise<{ memory: WebAssembly.Memory }>;
  prepare(): void;
  put(path: string, bytes: Bytes | undefined, written: number): void;
  start(start: string): void;
  take(event: string): void;
  keep_work(): void;
  has_jobs(): boolean;
  can_be_cancelled(): boolean;
  run_jobs(): void;
  view(): string;
};

const WASM_PAGE_BYTES = 65536;

const tutor = wasm_bindgen;
let memory: WebAssembly.Memory;

function report(message: Report, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function view(): View {
  return JSON.parse(tutor.view());
}

// What the tutor calls. Its bytes may be a window on its memory, all of which would be sent.
Object.assign(globalThis, {
  host: {
    store: (path: string, bytes: Bytes | undefined): void =>
      report({ kind: "store", file: { path, bytes, written: Date.now() } }),
    download: (name: string, bytes: Bytes): void => report({ kind: "download", name, bytes: bytes.slice() }),
    lock: (path: string, isHeld: boolean): void => report({ kind: "lock", path, isHeld }),
    fresh_name: (): string => crypto.getRandomValues(new BigUint64Array(1)).join(""),
    date: Date.now,
    progress: (json: string): void => report({ kind: "progress", view: JSON.parse(json) }),
    fault: (message: string): void => report({ kind: "fault", message }),
  },
});

async function boot({ packedLibrary, timeOrigin }: Outfit): Promise<void> {
  // Each worker's clock starts at nought, and time must not go back for one that takes over.
  const now = performance.now.bind(performance);
  performance.now = (): number => now() + Math.max(0, performance.timeOrigin - timeOrigin);
  ({ memory } = await tutor({ module_or_path: await unpacked(packedLibrary) }));
  tutor.prepare();
}

function takeOver(from: ArrayBuffer): void {
  memory.grow((from.byteLength - memory.buffer.byteLength) / WASM_PAGE_BYTES);
  new Uint8Array(memory.buffer).set(new Uint8Array(from));
}

function runJobs(): void {
  while (tutor.has_jobs()) {
    if (tutor.can_be_cancelled()) {
      const [before, copy] = [view(), memory.buffer.slice(0)];
      report({ kind: "job", view: before, memory: copy }, [copy]);
    }
    tutor.run_jobs();
  }
}

function obey(order: Order): void {
  if (order.from instanceof ArrayBuffer) takeOver(order.from);
  for (const { path, bytes, written } of order.files) tutor.put(path, bytes, written);
  if (order.from && !(order.from instanceof ArrayBuffer)) tutor.start(JSON.stringify(order.from));
  // Half a surrogate pair, as a cut-off paste may end in, is no JSON to the tutor.
  tutor.take(JSON.stringify(order.event, (_, value) => (typeof value === "string" ? value.toWellFormed() : value)));
  // Before the jobs too, since one of them may never end.
  if (tutor.has_jobs() && (!order.isFollowed || tutor.can_be_cancelled())) tutor.keep_work();
  runJobs();
  if (!order.isFollowed) tutor.keep_work();
  report({ kind: "done", view: view() });
}

let done = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Outfit | Order>) => {
  done = done.then(() => ("packedLibrary" in data ? boot(data) : obey(data)));
  done.catch((error: unknown) => report({ kind: "fault", message: String(error) }));
});
