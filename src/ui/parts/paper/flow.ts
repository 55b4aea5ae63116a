import { leadingOf, setLines, wrap, type Mark, type Measure, type Style } from "./marks";

/** In points. */
export const SHEETS = { A4: [595.28, 841.89], letter: [612, 792] } as const;
export type Sheet = keyof typeof SHEETS;

const MARGIN = { side: 48, top: 42, runningHead: 28, foot: 62 };

/** Pages that are being filled from the top. */
export class Flow {
  readonly pages: Mark[][] = [[]];
  readonly measure: Measure;
  readonly left = MARGIN.side;
  readonly right: number;
  readonly width: number;
  readonly top = MARGIN.top;
  readonly bottom: number;
  y = MARGIN.top;

  constructor(measure: Measure, sheet: Sheet) {
    const [width, height] = SHEETS[sheet];
    this.measure = measure;
    this.right = width - MARGIN.side;
    this.width = this.right - this.left;
    this.bottom = height - MARGIN.foot;
  }

  add(...marks: Mark[]): void {
    this.pages.at(-1)!.push(...marks);
  }

  /** Turns the page unless so much fits on it. Returns whether it did. */
  need(height: number): boolean {
    if (this.y + height <= this.bottom) return false;
    this.pages.push([]);
    this.y = MARGIN.top + MARGIN.runningHead;
    return true;
  }

  /** Writes wrapped text downwards, over as many pages as it takes. */
  write(text: string, style: Style, x = this.left, width = this.width, side: "start" | "end" = "start"): void {
    for (const line of wrap(this.measure, text, style, width)) {
      this.need(leadingOf(style));
      this.add(...setLines(this.measure, [line], style, [side === "end" ? x + width : x, this.y], side));
      this.y += leadingOf(style);
    }
  }

  /** Lets each writer start at this height, and goes on below the longest. One that turns the page takes the rest along. */
  sideBySide(...writers: (() => void)[]): void {
    let [start, end] = [this.y, this.y];
    for (const writer of writers) {
      const page = this.pages.length;
      this.y = start;
      writer();
      if (this.pages.length > page) start = end = this.y;
      end = Math.max(end, this.y);
    }
    this.y = end;
  }
}
