// DSTV part files (.nc1, .nc): ST, a header of one value a line, then blocks of outlines, holes and marks.
import { excerpt } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import { mitreOf, refuseSteep, spelled, type Mitre } from "../read/angles";
import type { Tally } from "../read/tally";
import { slantsIn, type Slants } from "./dstv-outline";
import type { RecordFormat } from "./format";
import { figure, pieceOf } from "./record";

const CODE = /^(?:I|U|L|M|B|C|T|Z|RO|RU|SO)$/i;
/** The header's lines, counted from that of the profile's code. */
const AT = {
  drawing: -6,
  phase: -5,
  mark: -4,
  grade: -3,
  quantity: -2,
  profile: -1,
  length: 1,
  height: 2,
  width: 3,
  walls: 4,
  angles: 9,
};
const FLAT_BAR = /^(?:FL|FB|BFL|PLAT(?!E)|PLATTSTAHL|STRIP)/i;
const UNNAMED: Record<string, string> = { RO: "Tube", RU: "Round", M: "Box", L: "L", U: "U", T: "T" };

const given = (text = ""): string => (/^(?:-*|N\/?A)$/i.test(text) ? "" : text);

/** A detailer may write the gross and the net length, in either order. */
function lengthOf(written: string, row: number, { inquiry }: Tally<"cuts">): string {
  const [first = "", second = first] = written.split(",").map((each) => each.trim());
  if (!(Math.abs(figure(first) - figure(second)) > 0)) return first;
  const [shorter = "", longer = ""] = [first, second].sort((a, b) => figure(a) - figure(b));
  const text = t("the part has two lengths, {shorter} and {longer} mm. Which is to be sawn?", { shorter, longer });
  return inquiry.ask("two-lengths", { row }, text, { longer: t("The longer"), shorter: t("The shorter") }) === "longer"
    ? longer
    : shorter;
}

const SHAPED = later("An end is slanted in the outline, but not by one saw cut: see the drawing");

/** The header's four angles, checked against the outline. */
function mitreWith(stated: number[], { web, flange, shaped }: Slants, row: number, { inquiry }: Tally<"cuts">): Mitre {
  const drawn = [...web, ...flange];
  const differ = (sign: number): number[] =>
    [0, 1, 2, 3].filter((at) => drawn[at] !== 0 && Math.abs(drawn[at]! * sign - stated[at]!) > 0.5);
  // With all its signs the other way, it is the same cuts.
  const odd = differ(-1).length === 0 ? [] : differ(1);
  let angles = stated;
  if (odd.length > 0) {
    const clash = odd.some((at) => stated[at] !== 0);
    const shown = (all: number[]): string => spelled(odd[0]! < 2 ? all.slice(0, 2) : all.slice(2));
    const text = clash
      ? t("the outline has ends of {drawn}, and the header says {stated}. Which holds?", {
          drawn: shown(drawn),
          stated: shown(stated),
        })
      : t("the outline has a slanted end, and the header a square one. Which holds, in all such parts?");
    const labels = { outline: t("The outline"), header: t("The header") };
    if (inquiry.assume(clash ? "angles" : "slants", { row }, text, labels, "outline", clash) === "outline")
      angles = stated.map((angle, at) => (odd.includes(at) ? drawn[at]! : angle));
  }
  const [webHead = 0, webTail = 0, flangeHead = 0, flangeTail = 0] = angles;
  const mitre = mitreOf([webHead, webTail], [flangeHead, flangeTail]);
  if (!shaped.some((isShaped, end) => isShaped && !angles[end] && !angles[end + 2])) return mitre;
  inquiry.notices.add(t("An end that no single saw cut makes is planned square, and its piece has a note."));
  return { ...mitre, note: [mitre.note, said(SHAPED)].filter(Boolean).join("; ") };
}

function readPart(tally: Tally<"cuts">, lines: string[], start: number): void {
  const header = lines
    .slice(start + 1, start + 80)
    .map((text, at) => ({ text: text.trim(), at: start + 1 + at }))
    .filter(({ text }) => !text.startsWith("**"));
  const fits = (at: number): boolean =>
    CODE.test(header[at]?.text ?? "") && [1, 2, 3].every((next) => /^[\d.]/.test(header[at + next]?.text ?? ""));
  const code = [7, 8, 6, 9, 5].find(fits);
  if (code === undefined) return tally.skip(start, t("Not a DSTV header: its eighth line is no profile code"));
  const value = (offset: number): string => header[code + offset]?.text ?? "";
  if (!value(AT.profile)) return tally.skip(start, t("The part names no profile"));
  const { at } = header[code + AT.profile]!;
  const commas = /^\d+,\d+$/.test(value(AT.height));
  const number = (offset: number): string => (commas ? value(offset).replace(",", ".") : value(offset));

  tally.attempt(at, () => {
    const [kind, profile] = [value(0).toUpperCase(), value(AT.profile)];
    if (kind === "B" && !FLAT_BAR.test(profile)) tally.vetPlate(profile, at + 1);
    if (!header[code + AT.angles + 4]) tally.inquiry.fault({ row: at + 1 }, t("The file ends within its header"));
    const angles = [0, 1, 2, 3].map((end) => {
      const angle = figure(number(AT.angles + end) || "0");
      const place = { row: header[code + AT.angles + end]!.at + 1 };
      if (Number.isNaN(angle))
        tally.inquiry.fault(place, t("{text} is not an angle", { text: excerpt(value(AT.angles + end)) }));
      refuseSteep([angle], place, tally.inquiry);
      return angle;
    });
    const piece = {
      length: lengthOf(number(AT.length), header[code + AT.length]!.at + 1, tally),
      quantity: value(AT.quantity),
      mark: given(value(AT.mark)) || given(value(AT.drawing)) || given(value(AT.phase)),
    };
    const name = /\p{L}|Ø/u.test(profile) ? profile : `${UNNAMED[kind] ?? ""} ${profile}`;
    const size = (offset: number): number => figure(number(offset));
    const blocks = header[code + AT.angles + 4]!.at;
    let end = blocks;
    while (end < lines.length && !/^(?:EN|ST)\s*$/.test(lines[end]!)) end++;
    const slants = slantsIn(lines.slice(blocks, end), {
      code: kind,
      length: figure(piece.length),
      height: size(AT.height),
      width: size(AT.width),
      wall: Math.max(size(AT.walls), size(AT.walls + 1)) || 0,
    });
    tally.take(at, `${name} ${given(value(AT.grade))}`, {
      ...pieceOf(piece, at + 1, tally.inquiry),
      ...mitreWith(angles, slants, header[code + AT.angles]!.at + 1, tally),
    });
  });
}

export const dstv: RecordFormat = {
  name: "DSTV",
  opens:
    /^(?:\s*\*\*.*\n)*\s*ST[ \t]*(?:\*\*.*)?\n(?:.*\n){5,40}?\s*(?:I|U|L|M|B|C|T|Z|RO|RU|SO)[ \t]*\n|^\s*ST[ \t]*\n(?:\*\*| {2}\S)/,
  read(tally, lines) {
    lines.forEach((line, at) => {
      const opens = /^ST\s*(?:\*\*.*)?$/.test(line);
      // Unindented, a header's own values could read ST.
      if (opens && lines.slice(Math.max(0, at - 12), at).every((above) => !/^ST\b/.test(above)))
        readPart(tally, lines, at);
    });
  },
};
