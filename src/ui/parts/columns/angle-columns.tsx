// A piece's mitres in a grid: two angles without signs, a picture that says how they lean, and their plane.
import { LIMITS, type Angles } from "../../../model/job";
import { anglesOf, isMitred, shortEdge } from "../../../model/mitre";
import { excerpt } from "../../../model/numbers";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import { numberCodec, type Codec } from "../../kit/controls/codecs";
import type { Mitre } from "../drawing/mitre-text";
import { PiecePicture } from "../drawing/PiecePicture";
import type { Draft, GridColumn } from "../../kit/grid/sheet";

/** The signs of the two angles. */
const SHAPES = {
  trapezium: [1, -1],
  parallelogram: [1, 1],
  "inverted trapezium": [-1, 1],
  "inverted parallelogram": [-1, -1],
} as const;
type Shape = keyof typeof SHAPES;
const SHAPE_NAMES = Object.keys(SHAPES) as Shape[];

export interface AngleCells {
  left: number;
  right: number;
  shape: Shape;
  across: "web" | "flanges" | "compound";
}

type Cells = Draft<AngleCells & { length: number }>;

const shapeWith = (head: number, tail: number): Shape =>
  SHAPE_NAMES.find((name) => SHAPES[name][0] === head && SHAPES[name][1] === tail)!;

const signsOf = ({ shape }: Cells): readonly [number, number] =>
  SHAPES[typeof shape === "string" ? shape : "trapezium"];

function anglesIn(row: Cells): Angles {
  const signed = (size: Cells["left"], sign: number): number => (typeof size === "number" && size ? size * sign : 0);
  return [signed(row.left, signsOf(row)[0]), signed(row.right, signsOf(row)[1])];
}

const isAngled = (row: Cells): boolean => isMitred({ angles: anglesIn(row) });

/** What a row's cells mean. A square row gives no keys. */
export function mitreOf(row: Cells): Mitre {
  if (row.across === "compound") return { compound: true };
  return isAngled(row) ? { angles: anglesIn(row), ...(row.across === "flanges" && { plane: "flange" }) } : {};
}

/** The way back. */
export function angleCells(mitre: Mitre): Draft<AngleCells> {
  if (mitre.compound) return { across: "compound" };
  if (!isMitred(mitre)) return {};
  const [head, tail] = anglesOf(mitre);
  const first = Math.sign(head) || -Math.sign(tail);
  return {
    left: Math.abs(head) || undefined,
    right: Math.abs(tail) || undefined,
    shape: shapeWith(first, Math.sign(tail) || -first),
    ...(mitre.plane && { across: "flanges" }),
  };
}

/** Whether a row has anything in these columns, which must then be shown. */
export const hasAngleCells = ({ left, right, shape, across }: Cells): boolean =>
  (left ?? right ?? shape ?? across) !== undefined;

const SHAPE_WORDS: Record<Shape, string> = {
  trapezium: t("trapezium"),
  parallelogram: t("parallelogram"),
  "inverted trapezium": t("inverted trapezium"),
  "inverted parallelogram": t("inverted parallelogram"),
};
const ACROSS_WORDS = { web: t("web"), flanges: t("flanges"), compound: t("compound") };

const plain = (text: string): string => text.trim().toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/** Takes the start of a word, in English or as `names` translates it. */
function wordCodec<Word extends string>(names: Record<Word, string>): Codec<Word> {
  const words = Object.keys(names) as Word[];
  return {
    kind: "text",
    parse(text) {
      const value = words.find((word) => [word, names[word]].some((name) => plain(name).startsWith(plain(text))));
      if (value) return { value };
      return {
        error: t("{text} is none of: {words}", { text: excerpt(text), words: Object.values(names).join(", ") }),
      };
    },
    edit: (word) => names[word],
  };
}

function angleCodec(format: Format): Codec<number> {
  const codec = numberCodec(format, { least: -Infinity });
  return {
    ...codec,
    parse(text) {
      const read = codec.parse(text.replace(/[°º]\s*$/, ""));
      if ("error" in read) return read;
      if (read.value < 0) return { error: t("Type it without a sign, and press the picture to lean it the other way") };
      if (read.value <= LIMITS.angle) return read;
      return { error: t("An angle can be at most {angle}° off square; a square end is 0°", { angle: LIMITS.angle }) };
    },
  };
}

/** Leans one end the other way: the one that was asked for, unless that is square. */
function flipped(row: Cells, start: boolean): string {
  const [[head, tail], [first, second]] = [anglesIn(row), signsOf(row)];
  if (!isAngled(row)) return "";
  return tail === 0 || (start && head !== 0) ? shapeWith(-first, second) : shapeWith(first, -second);
}

/** `depthIn` gives the section's depth in a plane, or 0, by which a piece that cannot exist is found. */
export function angleColumns(
  format: Format,
  depthIn: (plane: Mitre["plane"]) => number = () => 0,
): GridColumn<AngleCells>[] {
  function check(row: Cells): string | undefined {
    if (row.across === "compound" && isAngled(row))
      return t("A compound mitre is sawn square: give its angles as text, beside its mark");
    const { angles, plane } = mitreOf(row);
    if (!angles || typeof row.length !== "number") return undefined;
    const depth = depthIn(plane);
    return shortEdge({ section: { depth, turns: "none" } }, { length: row.length, angles }) < 0
      ? t("The cuts would cross: at a depth of {depth}, this piece's short edge is negative", {
          depth: format.length(depth),
        })
      : undefined;
  }
  const end = (key: "left" | "right", heading: string): GridColumn<AngleCells> => ({
    key,
    heading,
    codec: angleCodec(format),
    width: "56px",
    help: t("Degrees off square, with no sign. The length is overall, from long point to long point."),
  });
  return [
    end("left", t("Left °")),
    end("right", t("Right °")),
    {
      key: "shape",
      heading: t("Shape@@of a mitred piece"),
      codec: wordCodec(SHAPE_WORDS),
      width: "58px",
      help: t("Press an end of the picture to lean it the other way. Space does the right end, Shift+Space the left."),
      check,
      question: {
        text: t("Are the pasted cuts parallel? Until you say, or press each picture, they are taken as trapezia."),
        isOpenFor: (row) => !row.shape && !anglesIn(row).includes(0),
        answers: { [t("Trapezia, as in a frame")]: "trapezium", [t("Parallel, as in a brace")]: "parallelogram" },
      },
      press: flipped,
      face: (row) => isAngled(row) && <PiecePicture angles={anglesIn(row)} />,
    },
    {
      key: "across",
      heading: t("Across"),
      codec: wordCodec(ACROSS_WORDS),
      width: "78px",
      help: t("A press or Space changes between web and flanges. On a row without angles it marks a compound mitre."),
      press: (row) => (row.across && row.across !== "web" ? "" : isAngled(row) ? "flanges" : "compound"),
      face: (row) => (typeof row.across === "string" ? ACROSS_WORDS[row.across] : isAngled(row) && ACROSS_WORDS.web),
    },
  ];
}
