// The page's own font, which has every line and subscript that the tutor draws.

import type { Bytes } from "./messages";

export const FONT = "Tutor Mono";
const UNITS_PER_EM = 2048;
/** A character's width, as a share of the font's size. */
export const ADVANCE = 1233 / UNITS_PER_EM;
/** In hundredths. Less than the font asks for, so that an upright line has no gap however a browser rounds them. */
const [ASCENT, DESCENT] = [92, 19];

/** Safari takes no overrides, so they are written into the font's `hhea` table too. */
function closeRows(font: DataView): void {
  const entries = Array.from({ length: font.getUint16(4) }, (_, table) => 12 + 16 * table);
  for (const entry of entries.filter((at) => font.getUint32(at) === 0x68686561)) {
    const table = font.getUint32(entry + 8);
    font.setInt16(table + 4, (ASCENT * UNITS_PER_EM) / 100);
    font.setInt16(table + 6, (-DESCENT * UNITS_PER_EM) / 100);
  }
}

export async function loadFont(bytes: Bytes, weight: string): Promise<void> {
  closeRows(new DataView(bytes.buffer, bytes.byteOffset));
  const descriptors = { weight, ascentOverride: `${ASCENT}%`, descentOverride: `${DESCENT}%` };
  document.fonts.add(await new FontFace(FONT, bytes, descriptors).load());
}
