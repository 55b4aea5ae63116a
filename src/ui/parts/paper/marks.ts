// What stands on a page, in points from its top left corner, and text broken into lines.
export const INK = { text: "#000000", soft: "#555555", rule: "#b4b4b4", shade: "#efefef", alarm: "#b3261e" } as const;
type Ink = (typeof INK)[keyof typeof INK];

export interface Style {
  size: number;
  bold?: boolean;
  ink?: Ink;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** `y` is its baseline. */
export interface TextMark extends Style {
  kind: "text";
  x: number;
  y: number;
  width: number;
  text: string;
}

export type Mark =
  | TextMark
  | (Box & { kind: "box"; ink: Ink })
  | (Box & { kind: "picture"; data: string })
  | { kind: "outline"; points: [x: number, y: number][] }
  /** Tells a screen reader what its marks are. */
  | { kind: "group"; role: "table" | "row" | "cell" | "columnheader"; marks: Mark[] };

export type Measure = (text: string, style: Style) => number;

export const leadingOf = ({ size }: Style): number => size * 1.3;

/** Breaks at spaces, and inside a word only if that alone is too wide. */
export function wrap(measure: Measure, text: string, style: Style, width: number): string[] {
  const fits = (line: string): boolean => measure(line, style) <= width + 0.01;
  const lines: string[] = [];
  for (const paragraph of text
    .normalize("NFC")
    .trim()
    .split(/\r\n?|\n/)) {
    let line = "";
    for (const word of paragraph.split(/[ \p{Cc}]+/u).filter(Boolean)) {
      if (line && fits(`${line} ${word}`)) {
        line += ` ${word}`;
        continue;
      }
      if (line) lines.push(line);
      line = "";
      for (const letter of fits(word) ? [word] : word.match(/\P{M}\p{M}*|\p{M}+/gu)!) {
        if (line && !fits(line + letter)) lines.push(line);
        line = fits(line + letter) ? line + letter : letter;
      }
    }
    lines.push(line);
  }
  return lines.length === 1 && lines[0] === "" ? [] : lines;
}

/** Lines from `y` down. They start at `x`, or end there. */
export const setLines = (
  measure: Measure,
  lines: readonly string[],
  style: Style,
  [x, y]: [number, number],
  side: "start" | "end" = "start",
): TextMark[] =>
  lines.flatMap((text, at) => {
    const width = measure(text, style);
    const baseline = y + at * leadingOf(style) + style.size;
    return text ? { kind: "text", ...style, text, width, x: side === "end" ? x - width : x, y: baseline } : [];
  });

export const rule = (x: number, y: number, width: number, strong = false): Mark => ({
  kind: "box",
  x,
  y,
  width,
  height: strong ? 0.9 : 0.4,
  ink: strong ? INK.text : INK.rule,
});

export const flatMarks = (marks: readonly Mark[]): Exclude<Mark, { kind: "group" }>[] =>
  marks.flatMap((mark) => (mark.kind === "group" ? flatMarks(mark.marks) : mark));
