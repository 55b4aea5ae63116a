import { parseArgs } from "node:util";
import { movesIn, movesOf, play, shrink, spell, stepNamed, tell } from "./play";
import { playShared } from "./shared/play";

const HELP = `npm run soak -- [--seed N] [--runs N] [--all] [--often STEP] [--steps TEXT] [--shared]

  --seed N      the first run's seed; the next runs count on from it (1)
  --runs N      how many runs (300)
  --all         go on after a fault
  --often STEP  take this step often in every run; may be repeated
  --steps TEXT  play only these steps, as printed at a fault, and tell their story
  --shared      through a server on loopback, in the place of files

Exit codes: 0 the books matched the yard, 1 bad input or a fault.`;

function whole(name: string, text: string, least: number): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < least)
    throw new Error(`--${name} must be a whole number from ${least}.`);
  return Number(text);
}

async function soak(): Promise<boolean> {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "1" },
      runs: { type: "string", default: "300" },
      all: { type: "boolean" },
      often: { type: "string", multiple: true },
      steps: { type: "string" },
      shared: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(HELP);
    return true;
  }
  const playing = values.shared ? playShared : play;
  if (values.steps !== undefined) {
    const outcome = await playing(movesIn(values.steps));
    console.log(tell(outcome));
    return outcome.fault === null;
  }
  const [first, runs] = [whole("seed", values.seed, 0), whole("runs", values.runs, 1)];
  const often = values.often?.map(stepNamed);
  const began = performance.now();
  let faults = 0;
  for (let seed = first; seed < first + runs; seed++) {
    const { fault } = await playing(movesOf(seed, often));
    if (!fault) continue;
    faults++;
    console.log(`Seed ${seed}: ${fault.message}`);
    const moves = await shrink(movesOf(seed, often), fault, playing);
    console.log(`Shrunk to "${spell(moves)}"\n${tell(await playing(moves))}\n`);
    if (!values.all) return false;
  }
  console.log(`${runs} runs, ${faults} with a fault, in ${Math.round((performance.now() - began) / 1000)} s.`);
  return faults === 0;
}

try {
  process.exitCode = (await soak()) ? 0 : 1;
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
