// BVBS bending data (.abs): a bar a line, in fields that end with @. H opens its header, G its legs and C its checksum.
import { t } from "../../words/t";
import { leaveOut, plain } from "../read/inquiry";
import { disagree } from "../read/ledger";
import type { Tally } from "../read/tally";
import type { RecordFormat } from "./format";
import { figure, pieceOf } from "./record";

/** Of a round steel bar, times the square of its diameter. */
const KG_PER_METRE = 0.006165;

function checksumFits(line: string, { sheet }: Tally<"cuts">): boolean {
  const [, body, stated] = /^(.*@C)(\d+)@/.exec(line) ?? [];
  if (!body) return true;
  // The sum is of bytes, which a letter beyond Latin-1 no longer shows.
  if (/[^\0-\xFF]/.test(body) || (!sheet.coding && /[^\0-\x7F]/.test(body))) return true;
  return 96 - (body.split("").reduce((sum, sign) => sum + sign.charCodeAt(0), 0) % 32) === Number(stated);
}

function readBar(line: string, at: number, tally: Tally<"cuts">): void {
  const { inquiry } = tally;
  const row = at + 1;
  if (!/^BF[23]D@/.test(line))
    leaveOut(
      /^BF[A-Z]{2}@/.test(line) ? t("Not a bar: mesh, a spiral, a lattice girder or a spacer") : t("Not a BVBS record"),
    );
  const [, ...blocks] = line.split(/@(?=[A-Z])/);
  const fieldsOf = (letter: string): string[] =>
    blocks
      .find((block) => block[0] === letter)
      ?.slice(1)
      .split("@") ?? [];
  const header = (letter: string): string =>
    fieldsOf("H")
      .find((field) => field[0] === letter)
      ?.slice(1)
      .trim() ?? "";
  const diameter = figure(header("d"));
  if (!(diameter > 0)) inquiry.fault({ row }, t("The bar has no diameter"));
  if (!checksumFits(line, tally))
    inquiry.confirm(
      `checksum:${row}`,
      { row },
      t("the checksum is wrong, so the line was changed or damaged. Take it?"),
    );
  if (!/@C\d+@/.test(line))
    inquiry.confirm("no-checksum", { row }, t("the line has no checksum, and may be cut short. Take such lines?"));
  const piece = pieceOf({ length: header("l"), quantity: header("n"), mark: header("p") }, row, inquiry);

  const [stated, each] = [figure(header("e")), (KG_PER_METRE * diameter ** 2 * piece.length) / 1000];
  // Some writers give the weight of all the bars.
  if (stated > 0 && [each, each * piece.quantity].every((kg) => Math.abs(kg - stated) > 0.01 + kg / 10))
    disagree(
      "weights",
      { row },
      t("{weight} kg does not fit {length} mm of {diameter} mm bar", {
        weight: plain(stated),
        length: plain(piece.length),
        diameter,
      }),
      inquiry,
    );
  const bent =
    line.startsWith("BF3D") || fieldsOf("G").some((field) => /^[wr]/.test(field) && figure(field.slice(1)) !== 0);
  tally.take(at, `Rebar ${diameter} ${header("g")}`, { ...piece, note: bent ? t("To be bent") : "" });
}

export const bvbs: RecordFormat = {
  name: "BVBS",
  opens: /^\s*BF(?:[23]D|[A-Z]{2})@/,
  read: (tally, lines) => lines.forEach((line, at) => tally.attempt(at, () => readBar(line.trim(), at, tally))),
};
