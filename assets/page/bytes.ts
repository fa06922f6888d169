// Bytes as the text that a page or the browser's storage can hold.

import type { Bytes } from "./messages";

export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Bytes): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** What the hand-out has packed into an element's text. */
export async function unpacked(text: string): Promise<Bytes> {
  // Not by way of a Blob, which WebKit does not let a worker read in a page that was opened from a file.
  const stream = new Response(fromBase64(text)).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
