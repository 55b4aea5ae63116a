// Sets a paper on pages. The screen, the printer and the PDF all draw these very marks.
import { linesOf, type Doc } from "./document";
import { Flow, type Sheet } from "./flow";
import { setTable } from "./layout-table";
import { INK, leadingOf, rule, setLines, wrap, type Mark, type Measure, type Style } from "./marks";
import { WORDS, type Words } from "./words";

const TEXT: Style = { size: 9.5 };
const STRONG: Style = { size: 9.5, bold: true };
const SOFT: Style = { size: 8, ink: INK.soft };
const STAMP: Style = { size: 12, bold: true, ink: INK.alarm };
const LOGO = { width: 170, height: 56 };
const GAP = 18;
const SUM_HEIGHT = 15;

function setHead(flow: Flow, { company, title, number, stamp = "" }: Doc, words: Words): void {
  const half = flow.width / 2;
  const { logo, name, address, phone, email, taxNumber } = company;
  flow.sideBySide(
    () => {
      if (!logo) return flow.write(name, { size: 16, bold: true }, flow.left, half);
      const scale = Math.min(LOGO.width / logo.width, LOGO.height / logo.height);
      const [width, height] = [logo.width * scale, logo.height * scale];
      flow.add({ kind: "picture", data: logo.data, x: flow.left, y: flow.y, width, height });
      flow.y += height;
    },
    () => {
      const [x, width] = [flow.left + half + GAP, half - GAP];
      if (logo) flow.write(name, STRONG, x, width, "end");
      const details = linesOf(address, phone, email, taxNumber && words.taxNumber(taxNumber));
      flow.write(details, { ...SOFT, size: 8.5 }, x, width, "end");
    },
  );
  if (flow.y > flow.top) flow.y += GAP;
  flow.write(`${title} ${number}`, { size: 18, bold: true });
  flow.write(stamp, STAMP);
  flow.add(rule(flow.left, flow.y + 3, flow.width, true));
  flow.y += 14;
}

function setParties(flow: Flow, doc: Doc): void {
  const addresses = doc.addresses.filter(({ text }) => text.trim());
  const facts = doc.facts.filter(([, value]) => value.trim());
  const factsWidth = flow.width * 0.42;
  const each = (flow.width - factsWidth) / Math.max(1, addresses.length);
  const names = Math.min(factsWidth / 2, Math.max(0, ...facts.map(([name]) => flow.measure(name, TEXT)))) + 1;
  const x = flow.right - factsWidth;
  flow.sideBySide(
    ...addresses.map(({ heading, text }, at) => () => {
      const [name, ...rest] = text.trim().split("\n");
      const column = [flow.left + at * each, each - GAP] as const;
      flow.write(heading, SOFT, ...column);
      flow.write(name!, STRONG, ...column);
      flow.write(rest.join("\n"), TEXT, ...column);
    }),
    () => {
      for (const [name, value] of facts) {
        flow.sideBySide(
          () => flow.write(name, { ...TEXT, ink: INK.soft }, x, names),
          () => flow.write(value, TEXT, x + names + 8, factsWidth - names - 8, "end"),
        );
        flow.y += 1;
      }
    },
  );
  flow.y += GAP;
}

function setSums(flow: Flow, { sums }: Doc): void {
  const total: Style = { size: 11, bold: true };
  const values = Math.max(0, ...sums.map(([, value]) => flow.measure(value, total))) + GAP;
  flow.y += 6;
  for (const [at, [name, value]] of sums.entries()) {
    const style = at === sums.length - 1 ? total : TEXT;
    flow.need(SUM_HEIGHT + 5);
    if (style === total && at > 0) {
      const width = values + flow.measure(name, total) + 10;
      flow.add(rule(flow.right - width, flow.y + 1, width, true));
      flow.y += 5;
    }
    flow.sideBySide(
      () => flow.write(name, style, flow.left, flow.width - values - 5, "end"),
      () => flow.write(value, style, flow.right - values - 5, values, "end"),
    );
    flow.y += SUM_HEIGHT - leadingOf(TEXT);
  }
}

function setEnd(flow: Flow, { paragraphs, signatures = [] }: Doc): void {
  for (const { heading = "", text, small } of paragraphs.filter((one) => one.text.trim())) {
    const size = small ? 8 : TEXT.size;
    flow.y += 10;
    flow.need((heading ? 3 : 1) * leadingOf({ size }));
    flow.write(heading, { size, bold: true });
    flow.write(text, { size });
  }
  if (signatures.length === 0) return;
  flow.need(56);
  flow.y += 42;
  const each = (flow.width + GAP) / signatures.length;
  for (const [at, caption] of signatures.entries()) {
    const x = flow.left + at * each;
    flow.add(rule(x, flow.y, each - GAP, true), ...setLines(flow.measure, [caption], SOFT, [x, flow.y + 2]));
  }
}

/** Each page says whose it is, in case it gets loose. */
function frame(flow: Flow, doc: Doc, words: Words, page: number): Mark[] {
  const { measure, left, right, top, bottom, width, pages } = flow;
  const line = (text: string, style: Style, share: number): string[] =>
    wrap(measure, text, style, width * share).slice(0, 1);
  const head = [
    ...setLines(measure, line(`${doc.title} ${doc.number}`, STRONG, 0.48), STRONG, [left, top]),
    ...(doc.stamp
      ? setLines(measure, line(doc.stamp, STAMP, 0.5), STAMP, [right, top - 2.5], "end")
      : setLines(measure, line(doc.party, TEXT, 0.5), TEXT, [right, top], "end")),
  ];
  return [
    ...(page > 0 ? head : []),
    ...pages[page]!,
    rule(left, bottom + 12, width),
    ...setLines(measure, line(doc.company.name, SOFT, 0.75), SOFT, [left, bottom + 16]),
    ...setLines(measure, [words.page(page + 1, pages.length)], SOFT, [right, bottom + 16], "end"),
  ];
}

export function layOut(doc: Doc, measure: Measure, sheet: Sheet): Mark[][] {
  const [flow, words] = [new Flow(measure, sheet), WORDS[doc.language ?? "en"]];
  setHead(flow, doc, words);
  setParties(flow, doc);
  // The sums never stand alone on a page.
  setTable(flow, doc, words.continued, Math.min(doc.sums.length, 10) * SUM_HEIGHT + 12);
  setSums(flow, doc);
  setEnd(flow, doc);
  return flow.pages.map((_, page) => frame(flow, doc, words, page));
}
