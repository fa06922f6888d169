// What passes between the page and its worker. src/tui/host/page/ has the same types.

export type Key = string | { Char: string } | { Ctrl: string } | { Alt: string } | { F: number };
export type Gesture = "Click" | "Drag" | "WheelUp" | "WheelDown";

export type TutorEvent =
  | { resize: [number, number] }
  | { key: { key: Key; selects: boolean; goes_far: boolean } }
  | { paste: string }
  | { point: [Gesture, number, number] }
  | { open: string }
  | { follow: string }
  | { warn: string }
  | "tick"
  | "copy_link"
  | "cancel";

export interface Start {
  address: string;
  locks: string[];
  course: string | null;
}

export interface View {
  rows: string[];
  text: string[];
  headline: string | null;
  takesText: boolean;
  isRecording: boolean;
  wakeIn: number | null;
  copied: string | null;
  wantsFile: boolean;
}

export type Bytes = Uint8Array<ArrayBuffer>;

/** With no bytes, the file is gone. */
export interface StoredFile {
  path: string;
  bytes: Bytes | undefined;
  written: number;
}

/** A worker's first message. It unpacks the library while the page readies its screen. */
export interface Outfit {
  packedLibrary: string;
  timeOrigin: number;
}

export interface Order {
  /** For a new worker. It starts afresh, or from the memory of another. */
  from?: Start | ArrayBuffer;
  files: StoredFile[];
  event: TutorEvent;
  /** Another is waiting, so the work need not be kept yet. A huge text takes longer to keep than a key to type. */
  isFollowed?: boolean;
}

export type Report =
  | { kind: "done"; view: View }
  | { kind: "job"; view: View; memory: ArrayBuffer }
  | { kind: "progress"; view: View }
  | { kind: "store"; file: StoredFile }
  | { kind: "download"; name: string; bytes: Bytes }
  | { kind: "lock"; path: string; isHeld: boolean }
  | { kind: "fault"; message: string };

export function pressed(key: Key): TutorEvent {
  return { key: { key, selects: false, goes_far: false } };
}
