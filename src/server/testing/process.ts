// The built command line as real processes, so it needs `npm run build` first.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import type { Place } from "../books/open";

export const BIN = resolve("dist/cli/sawplan.js");

export const flagsOf = (place: Place): string[] =>
  "data" in place ? ["--data", place.data] : ["--database", place.database];

export interface Served {
  process: ChildProcess;
  port: number;
  address: string;
  /** Of the link that makes the owner, if there is none yet. */
  token: string | undefined;
  /** All that it has printed and logged. */
  output: () => string;
  /** Gives the exit code. */
  stop: (signal?: NodeJS.Signals) => Promise<number | null>;
}

/** `sawplan serve` on loopback. `before` is a program to run it under. */
export async function serve(flags: string[], port = 0, before: string[] = [], bin = BIN): Promise<Served> {
  const [program, ...args] = [...before, process.execPath, bin, "serve", "--port", String(port), ...flags];
  const child = spawn(program!, args, { stdio: ["ignore", "pipe", "pipe"] });
  const kill = (): void => void child.kill("SIGKILL");
  process.once("exit", kill);
  const ended = once(child, "close").finally(() => process.off("exit", kill));
  let output = "";
  await new Promise<void>((listening, failed) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => /(?=[^]*sawplan is at)[^]*Listening on/y.test((output += text)) && listening());
    ended.then(() => failed(new Error(output)), failed);
  });
  const found = Number(/Listening on .*, port (\d+)/.exec(output)![1]);
  return {
    process: child,
    port: found,
    address: `http://127.0.0.1:${found}/`,
    token: /#\/join\/(\S+)/.exec(output)?.[1],
    output: () => output,
    stop: async (signal = "SIGTERM") => (child.kill(signal), (await ended)[0] as number | null),
  };
}
