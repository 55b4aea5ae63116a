// Lists write a mitre in many ways. What a list leaves open is put to the user, and noted on the piece until then.
import { LIMITS, type Angles } from "../../model/job";
import { excerpt, plainSigns } from "../../model/numbers";
import { t } from "../../words/t";
import type { CutLine } from "../lines";
import { textOf } from "../sheet";
import type { Field } from "./figures";
import { plain, type Inquiry, type Place } from "./inquiry";
import { folded } from "./words";

export type Mitre = Pick<CutLine, "angles" | "plane" | "compound" | "note">;

/** How one list writes its angles. What is absent is not known. */
export interface AngleRules {
  /** The figure of a square cut. */
  square?: 0 | 90;
  /** What two angles of one sign are. */
  equalSigns?: "parallel" | "opposed";
  /** Some angle has a minus. */
  signed?: boolean;
  /** Some angle is over 45°, or the list has both 0 and 90. */
  steep?: boolean;
}

const SQUARE = /^(?:|square|sq|straight|none|no|n a|na|droite?|gerade|recht|recto|dritto)$/;
const ANGLE = /^([@*] ?)?([+-]? ?\d{1,3}(?:[.,]\d+)?) ?(?:[°º˚o]|deg\w*\.?|grad)?$/i;
const PARALLEL = /paral/;
const OPPOSED = /trape[zc]|^oppose[de]?$|gegenl/;
const COMPOUND =
  /out of plane|compound|schifter|hors (?:du )?plan|ausserhalb|fuera de plano|fuori dal piano|poza płaszczyzna|вне плоскости|平面外/;
/** SolidWorks' words for whether the two end faces lie in one direction. */
const SAME = /^(?:same|gleich|identi(?:que|co)|meme|igual|taki sam|такои же)/;
const OPPOSITE = /^(?:opposite|entgegen|gegen|opuest|oppost|przeciwn|противопол)/;
/** A cell that says how a row's mitres lie, and nothing else. */
const LIE = /^(?:web|steg|flanges?|flansch|compound|parallel(?:ogram)?|trapez\w*|opposed|out of plane)$/;
/** The same, among the other words of a note. */
const NOTED =
  /(?:across|on|in) (?:the )?flanges?\b|\bcompound\b|out of plane|parallelogram|parallel cuts|cuts (?:are )?parallel|trapez\w*/g;
const FLANGE = /flange|flansch|\bailes?\b/;
const TAIL = /2$|^(?!.*1$).*\b(?:end|right|tail|ende|rechts|droite?)\b/;
const BOTH_ENDS = /both ends|each end|beidseitig|beide (?:seiten|enden)|(?:deux|2) (?:cotes|bouts|extremites)/;
const ONE_END = /one end|einseitig|une? (?:cote|bout|extremite)/;

export const saysLie = (text: string): boolean => LIE.test(folded(text));

/** What a note says of how the cuts lie. One that denies anything is left to the user. */
export const lieInNote = (note: string): string =>
  /\b(?:not?|non|nicht)\b/i.test(note) ? "" : (folded(note).match(NOTED) ?? []).join(" ");

/** NaN for what is no angle. */
function degrees(text: string): number {
  const figure = ANGLE.exec(text)?.[2]?.replace(" ", "").replace(",", ".");
  return figure === undefined ? (/^[-\s\p{L}/]*$/u.test(text) && SQUARE.test(folded(text)) ? 0 : NaN) : Number(figure);
}

/** A cell may hold both ends, as in 45/30. */
const endsIn = (cell: string): string[] =>
  /\d/.test(cell) ? plainSigns(cell).split(/ ?[/;|] ?|(?<=°)-(?=\d)|(?<=°)(?: -)? (?=-?\d)|(?<=\d)-(?=\d)/) : [cell];

/** What all the angle cells of a list show, added to what is known of its format. */
export function angleRulesShown(cells: string[], known: AngleRules = {}): AngleRules {
  const all = [...new Set(cells)]
    .flatMap(endsIn)
    .filter((text) => /\d/.test(text))
    .map(degrees);
  const [zero, right] = [all.includes(0), all.some((angle) => Math.abs(angle) === 90)];
  return {
    ...known,
    square: right ? (zero ? undefined : 90) : zero ? 0 : known.square,
    signed: all.some((angle) => angle < 0 || angle > 90),
    steep: (zero && right) || all.some((angle) => Math.abs(angle) > 45),
  };
}

export const spelled = (angles: number[]): string => angles.map((angle) => `${plain(angle)}°`).join(" / ");

export function refuseSteep(angles: number[], place: Place, inquiry: Inquiry): void {
  const steep = angles.find((angle) => Math.abs(angle) > LIMITS.angle);
  if (steep !== undefined)
    inquiry.fault(
      place,
      t("The angle {angle}° is over the {limit}° off square that can be sawn", {
        angle: plain(Math.abs(steep)),
        limit: LIMITS.angle,
      }),
    );
}

export const compound = (angles: string): Mitre => ({
  compound: true,
  note: t("Compound mitre: {angles}", { angles }),
});

/** From angles off square whose signs are ours, across the web and across the flanges. */
export function mitreOf(web: Angles, flange: Angles): Mitre {
  const [inWeb, inFlange] = [web.some(Boolean), flange.some(Boolean)];
  if (inWeb && inFlange)
    return compound(t("web {web}, flanges {flanges}", { web: spelled(web), flanges: spelled(flange) }));
  // Adding 0 turns -0 into 0.
  const [head, tail] = inWeb ? web : flange;
  if (!inWeb && !inFlange) return { note: "" };
  return { angles: [head + 0, tail + 0], ...(inFlange && { plane: "flange" }), note: "" };
}

function offSquare(angle: number, place: Place, rules: AngleRules, inquiry: Inquiry): number {
  const size = Math.abs(angle);
  if (size === 0 || size === 90) return 0;
  if (size === 45 && rules.square !== 90) return angle;
  const text = t("is the angle {angle}° measured off square, or from the bar's length?", { angle: plain(size) });
  const labels = { "0": t("Off square: a square cut is 0°"), "90": t("From the length: a square cut is 90°") };
  const square = rules.square ?? Number(inquiry.assume("square", place, text, labels, "0", rules.steep === true));
  if (square === 0) return angle;
  inquiry.notices.add(t("A square cut is 90° in this list. Its angles are turned into degrees off square."));
  return Number((Math.sign(angle) * (90 - size)).toFixed(6));
}

type Way = "opposed" | "parallel" | "note" | "unsure";

const ways = (): Record<Exclude<Way, "unsure">, string> => ({
  opposed: t("Opposed: a trapezium, as in a frame"),
  parallel: t("Parallel: a parallelogram, as in a brace"),
  note: t("Not known: plan them square, with a note"),
});

function unstatedWay([head, tail]: Angles, place: Place, inquiry: Inquiry, insist: boolean): Way {
  const ends = spelled([Math.abs(head), Math.abs(tail)]);
  const text = t("the list does not say whether cuts such as {ends} are parallel. How do they lie?", { ends });
  const all = inquiry.assume("cuts", place, text, { ...ways(), each: t("Ask for each row") }, "opposed", insist);
  if (all === "each")
    return inquiry.ask(`cuts-of:${place.row}`, place, t("how do the cuts {ends} lie?", { ends }), ways());
  return inquiry.choices.answers?.cuts === all ? all : "unsure";
}

/** Whether two slanted ends are parallel. `loose`: the list signs its angles, but says that these have no direction. */
function wayOf(ends: Angles, said: string, loose: boolean, place: Place, rules: AngleRules, inquiry: Inquiry): Way {
  if (PARALLEL.test(said)) return /\b(?:not|non|nicht) paral/.test(said) ? "opposed" : "parallel";
  if (OPPOSED.test(said)) return "opposed";
  const same = SAME.test(said);
  if (same || OPPOSITE.test(said)) {
    const labels = { parallel: t("“Same” is parallel, “Opposite” a trapezium"), opposed: t("The other way round") };
    const text = t("which angle direction means parallel cuts?");
    const sameIs = inquiry.assume("same", place, text, labels, "parallel", false);
    return same === (sameIs === "parallel") ? "parallel" : "opposed";
  }
  if (loose || !(rules.equalSigns || rules.signed)) return unstatedWay(ends, place, inquiry, !loose);
  const alike = ends[0] * ends[1] > 0;
  // The answers are named for what equal signs mean, and labelled for what they make of this row.
  const { parallel, opposed } = ways();
  const labels = alike ? { parallel, opposed } : { parallel: opposed, opposed: parallel };
  const text = t("how do the cuts {ends} lie? The other rows will follow by their signs.", { ends: spelled(ends) });
  const equal = rules.equalSigns ?? inquiry.assume("signs", place, text, labels, "parallel", true);
  return alike === (equal === "parallel") ? "parallel" : "opposed";
}

function secondEnd(only: string, said: string, place: Place, inquiry: Inquiry): string {
  if (BOTH_ENDS.test(said) || PARALLEL.test(said) || OPPOSED.test(said)) return only;
  if (ONE_END.test(said) || [0, 90, NaN].includes(degrees(only))) return "";
  const text = t("the list gives one angle, {angle}. Is it at one end or at both?", { angle: excerpt(only) });
  return inquiry.assume("ends", place, text, { one: t("At one end"), both: t("At both ends") }, "one", true) === "both"
    ? only
    : "";
}

/** `said` is what the row says in words of its cuts' direction and plane. */
export function readMitre(columns: Field[], said: string, rules: AngleRules, inquiry: Inquiry): Mitre {
  if (columns.every(({ cell }) => /^0?$/.test(textOf(cell)))) return { note: "" };
  const isTail = ({ heading }: Field): number => Number(TAIL.test(folded(heading)));
  const fields = columns.toSorted((a, b) => isTail(a) - isTail(b));
  const cells = fields.map(({ cell }) => plainSigns(textOf(cell)));
  const [{ place }] = fields as [Field];
  const words = folded(said);
  const written = cells.map((cell) => (/\d$/.test(cell) ? `${cell}°` : cell || "-")).join(" ; ");
  const planes = [false, true].map((flange) =>
    cells.filter((_, at) => FLANGE.test(folded(fields[at]!.heading)) === flange).flatMap(endsIn),
  );
  if (planes.flat().some((text) => Number.isNaN(degrees(text)))) {
    inquiry.notices.add(t("Angles that cannot be read stay in the note, and their pieces are planned square."));
    return { note: t("Angles {angles}", { angles: written }) };
  }
  const [web, flange] = planes.map((ends) =>
    (ends.length === 1 ? [ends[0]!, secondEnd(ends[0]!, words, place, inquiry)] : ends).map((text) =>
      offSquare(degrees(text), place, rules, inquiry),
    ),
  ) as [number[], number[]];
  refuseSteep([...web, ...flange], place, inquiry);
  if (![...web, ...flange].some(Boolean)) return { note: "" };
  // A figure among the words is the rotation between the two cuts.
  const rotated = (said.match(/\d+(?:[.,]\d+)?/g) ?? []).some((text) => degrees(text) % 180 !== 0);
  const twisted = rotated || COMPOUND.test(words) || cells.some((cell) => cell.startsWith("*"));
  if (twisted || web.length > 2 || flange.length > 2) return compound([written, said].filter(Boolean).join(", "));

  const pair = ([head = 0, tail = 0]: number[]): Angles => [head, tail];
  const across = FLANGE.test(words) && !flange.some(Boolean);
  const mitre = across ? mitreOf([0, 0], pair(web)) : mitreOf(pair(web), pair(flange));
  const [head = 0, tail = 0] = mitre.angles ?? [];
  if (head === 0 || tail === 0) return mitre;
  const loose = cells.some((cell) => cell.startsWith("@"));
  const way = wayOf([head, tail], words, loose, place, rules, inquiry);
  if (way === "note") return { note: t("Angles {angles}", { angles: spelled([Math.abs(head), Math.abs(tail)]) }) };
  const second = Math.abs(tail) * Math.sign(head) * (way === "parallel" ? 1 : -1);
  return {
    ...mitre,
    angles: [head, second],
    note: way === "unsure" ? t("Check: the list does not say that the cuts are opposed") : "",
  };
}

/** Our own exports need no interpreting. */
export function exportedMitre(fields: Field[], plane: string, inquiry: Inquiry): Mitre {
  const cells = fields.map(({ cell }) => textOf(cell));
  const [head = 0, tail = 0] = cells.map(degrees);
  if (Number.isNaN(head + tail))
    inquiry.fault(fields[0]!.place, t("{cells} are not two angles", { cells: excerpt(cells.join(" / ")) }));
  if (fields[0]) refuseSteep([head, tail], fields[0].place, inquiry);
  const mitre = FLANGE.test(folded(plane)) ? mitreOf([0, 0], [head, tail]) : mitreOf([head, tail], [0, 0]);
  return COMPOUND.test(folded(plane)) ? { ...mitre, compound: true } : mitre;
}
