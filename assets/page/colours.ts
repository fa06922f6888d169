// The terminal's colours, made to read on the page's paper. xterm.js can do this too, but then styles each span apart.

type Rgb = number[];

/** What WCAG asks of text. */
const LEAST_CONTRAST = 4.5;
const CUBE = [0, 95, 135, 175, 215, 255];

function luminance(colour: Rgb): number {
  const linear = (part: number): number => (part <= 10 ? part / 3295 : ((part + 14) / 269) ** 2.4);
  const [red = 0, green = 0, blue = 0] = colour.map(linear);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Colours 16 to 255, each mixed with as little `ink` as will do. Both are as `getComputedStyle` gives them. */
export function legibleColours(ink: string, paper: string): string[] {
  const [towards = [], ground = []] = [ink, paper].map((css) => (css.match(/\d+/g) ?? []).slice(0, 3).map(Number));
  const cube = CUBE.flatMap((red) => CUBE.flatMap((green) => CUBE.map((blue) => [red, green, blue])));
  const greys = Array.from({ length: 24 }, (_, step) => Array<number>(3).fill(8 + 10 * step));
  return [...cube, ...greys].map((colour) => {
    const mixed = (share: number): Rgb => colour.map((own, at) => Math.round(own + share * ((towards[at] ?? 0) - own)));
    let share = 0;
    while (share < 1 && contrast(mixed(share), ground) < LEAST_CONTRAST) share += 0.02;
    return `rgb(${mixed(share).join(", ")})`;
  });
}
