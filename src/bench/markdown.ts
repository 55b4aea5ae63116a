/** A table that lines up as plain text too: its first column to the left, the others to the right. */
export function markdownTable(headings: string[], rows: string[][]): string {
  const widths = headings.map((heading, at) => Math.max(heading.length, ...rows.map((row) => row[at]!.length)));
  const rule = widths.map((width, at) => (at === 0 ? "-" : ":").padStart(width, "-"));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]!) : cell.padStart(widths[at]!))).join(" | ")} |`;
  return [headings, rule, ...rows].map(line).join("\n");
}
