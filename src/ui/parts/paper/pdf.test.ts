import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extractText } from "unpdf";
import { expect, it } from "vitest";
// For what it adds to Node, which PDF.js needs.
import "../../../files/open/pdf";
import { DEFAULT_SETTINGS } from "../../../workshop/plans/costs";
import { fileNameOf } from "./document";
import { SHEETS } from "./flow";
import { layOut } from "./layout";
import { flatMarks } from "./marks";
import { inStyle, pdfOf, pdfWith } from "./pdf";

const face = (name) =>
  readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`));
const faces = { normal: face("400Regular"), bold: face("700Bold") };
const ruler = pdfWith(faces, "A4");
const measure = (text, style) => inStyle(ruler, style).getTextWidth(text);

const NAMES = "Žluťoučký Łódź Ærø Şişli Nguyễn Əliyev Ґудзь Ђорђе Қазақ Ωμέγα";
const words = (count) => Array.from({ length: count }, (_, at) => `w${at}x`).join(" ");

const doc = {
  title: "Quote",
  number: "Q-00012-B",
  party: 'Gates/Rails: "Łódź" Ltd.',
  company: { ...DEFAULT_SETTINGS.company, name: "Example Steel", address: "1 Mill Lane\nExampleton" },
  addresses: [{ heading: "Customer", text: `${NAMES}\n${NAMES}` }],
  facts: [["Your reference", "R".repeat(90)]],
  columns: [{ heading: "Mark" }, { heading: "Remarks", grows: true }, { heading: "Amount", figure: true }],
  groups: [0, 1, 2].map((group) => ({
    heading: `Product ${group}`,
    rows: Array.from({ length: 100 }, (_, at) => [
      `M${100 * group + at}.`,
      at === 50 && group === 1 ? words(1500) : { text: "remark ".repeat(at % 23), angles: [45, 0] },
      "€1,234,567.00",
    ]),
  })),
  sums: [["Total", "€370,370,100.00"]],
  paragraphs: [{ heading: "Terms", text: "term ".repeat(900), small: true }],
  signatures: ["Signature"],
};

it.each(["A4", "letter"])("keeps all text on its %s page, and clear of other text", (sheet) => {
  const [width, height] = SHEETS[sheet];
  for (const page of layOut(doc, measure, sheet)) {
    const texts = flatMarks(page).filter(({ kind }) => kind === "text");
    const meet = (a, b) =>
      a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y - a.size < b.y && b.y - b.size < a.y;
    expect(texts.filter((a) => texts.some((b) => meet(a, b)))).toEqual([]);
    expect(texts.filter((a) => a.x < 40 || a.x + a.width > width - 40 || a.y > height - 30)).toEqual([]);
  }
});

it("gives another reader every line once and in order, with headings, page numbers and names", async () => {
  const pdf = pdfOf(doc, layOut(doc, measure, "A4"), "A4", faces, () => expect.unreachable());
  const { text: pages } = await extractText(new Uint8Array(pdf));
  const all = pages.join("\n");
  expect(all.match(/M\d+\./g)).toEqual(Array.from({ length: 300 }, (_, at) => `M${at}.`));
  expect(all.match(/w\d+x/g).join(" ")).toBe(words(1500));
  expect(all.replace(/\s+/g, " ")).toContain(`${NAMES} ${NAMES}`);
  for (const [at, page] of pages.entries()) {
    expect(page).toContain(`Page ${at + 1} of ${pages.length}`);
    expect(page).toContain("Quote Q-00012-B");
    if (/M\d+\./.test(page)) expect(page).toMatch(/Mark Remarks Amount\s+Product \d/);
  }
  expect(pages.find((page) => page.includes("Total"))).toContain("M299.");
});

it("paints only the lines that its font cannot set", () => {
  const short = { ...doc, groups: [], paragraphs: [{ text: "株式会社\nשלום\nЖ" }] };
  const data = `data:image/png;base64,${readFileSync("public/icon-192.png").toString("base64")}`;
  const painted = [];
  pdfOf(short, layOut(short, measure, "A4"), "A4", faces, ({ text }) => {
    painted.push(text);
    return { data, x: 0, y: 0, width: 9, height: 9 };
  });
  expect(painted).toEqual(["株式会社", "שלום"]);
});

it("names the file so that any disk takes it", () => {
  expect(fileNameOf(doc)).toBe("Quote Q-00012-B Gates Rails Łódź Ltd");
});
