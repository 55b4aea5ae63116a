import * as z from "zod/mini";
import { LIMITS } from "../model/job";
import { expected, faultsOf, JOB_PARTS, JobError, type JobFault } from "../model/job-file";
import { isTight } from "../model/mitre";
import { sumBy } from "../model/sum";
import { barNeeded, type History } from "./history";

/** A history, with the lengths that can be bought, ascending, and how many of them may be stocked. */
export interface HistoryFile extends History {
  offer: number[];
  choose: number;
}

const MOST_OFFERED = 200;
/** A day of more takes too long to replay. */
const MOST_PIECES_A_DAY = 100_000;

const { fields, length, pieceRow, saw, costs } = JOB_PARTS;
const wholeAbove0 = z.refine<number>((value) => Number.isInteger(value) && value > 0, "must be a whole number above 0");

const historyFile = fields({
  name: z.optional(z.string(expected("text"))),
  days: z.array(
    z
      .array(pieceRow, expected("a list of piece rows"))
      .check(z.maxLength(LIMITS.pieceRows, `must have at most ${LIMITS.pieceRows} rows`)),
    expected("a list of days"),
  ),
  offer: z
    .array(length, expected("a list of lengths"))
    .check(
      z.minLength(1, "must have a length"),
      z.maxLength(MOST_OFFERED, `must have at most ${MOST_OFFERED} lengths`),
    ),
  choose: z.number(expected("a number")).check(wholeAbove0),
  saw: z.prefault(saw, {}),
  costs: z.prefault(costs, {}),
});

function faultsIn(history: HistoryFile): JobFault[] {
  const longest = history.offer.at(-1)!;
  return history.days.flatMap((day, at): JobFault[] => {
    if (sumBy(day, (row) => row.quantity) > MOST_PIECES_A_DAY)
      return [{ path: ["days", at], message: `must have at most ${MOST_PIECES_A_DAY} pieces` }];
    return day.flatMap((row, place) =>
      barNeeded(history.saw, row) <= longest || (!row.tight && history.offer.includes(row.length))
        ? []
        : { path: ["days", at, place, "length"], message: `fits no length on offer: the longest is ${longest} mm` },
    );
  });
}

const refusal = (faults: JobFault[]): JobError =>
  new JobError(faults.map((fault) => (fault.path.length > 0 ? fault : { ...fault, path: ["the history"] })));

/** Throws a JobError that names the place of each fault. */
export function readHistoryFile(json: string): HistoryFile {
  let data: unknown;
  try {
    data = JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw refusal([{ path: [], message: `is not valid JSON: ${(error as Error).message}` }]);
  }
  const result = historyFile.safeParse(data);
  if (!result.success) throw refusal(result.error.issues.flatMap(faultsOf));
  const { name: _, ...file } = result.data;
  const history = {
    ...file,
    offer: [...new Set(file.offer)].sort((a, b) => a - b),
    days: file.days.map((day) =>
      day.map((row) => ({ length: row.length, quantity: row.quantity, tight: isTight(row) })),
    ),
  };
  const faults = faultsIn(history);
  if (faults.length > 0) throw refusal(faults);
  return history;
}
