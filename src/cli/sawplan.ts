#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { METHODS } from "../solver/methods";
import { isDeclined } from "../solver/run";
import { EXIT, print, type Command } from "./command";
import { DEFAULT_PORT, serveCommand } from "./serve";
import { solveCommand } from "./solve";

const HELP = `sawplan plans how to saw stock bars into ordered lengths.

  sawplan [--port N]      serve the app on localhost (port ${DEFAULT_PORT}; 0 takes any free one)
  sawplan solve JOB.json  print a plan for a job file, as JSON
      --method ID         one of sawplan methods (best)
      --time SECONDS      the time limit (5)
      --seed N            the seed of the random choices (1)
  sawplan read FILE...    print a cut list as JSON, in mm; several files, a folder or a zip are one order
      --unit UNIT         mm, cm, m, in or ft, where the file names none (mm)
      --sheet NAME        the sheet of a workbook, by name or number, or all
      --decimal MARK      point or comma, where 1.250 could be either
      --encoding PAGE     the code page of text that is not Unicode, such as windows-1251
      --header ROW        the row of the headings, or none
      --column C=ROLE     what a column holds, such as C=length
      --answer ID=ANSWER  the answer to any other question, as its message spells it
      --in FILE           the flags after it hold for that file alone
  sawplan serve           run a workshop that several devices share
      --data DIR          keep its books in SQLite, in this folder (~/.sawplan)
      --database URL      keep them in PostgreSQL
      --host H, --port N  where it listens (127.0.0.1, ${DEFAULT_PORT})
      --cert FILE         serve HTTPS with this certificate
      --key FILE          and its key
      --url URL           the address at which people reach it
      --behind-proxy      take callers' addresses from X-Forwarded-For
  sawplan backup          print its books as a backup file; this and the next two take --data or --database
  sawplan restore FILE    take in a backup file
      --replace           also where there are books already
  sawplan owner [EMAIL]   print a link that makes an owner, or that gives this owner a new password
  sawplan advise HISTORY.json
                          print the trade lengths to stock and the costs to plan with, as JSON
      --time SECONDS      the time limit (20)
  sawplan methods         list the methods
  sawplan --help          print this

Exit codes: 0 done, 1 bad input, 2 pieces left unplaced, 3 the method declined the job.`;

const beside = (path: string): URL => new URL(path, import.meta.url);

const COMMANDS = new Map<string, Command>([
  ["solve", (args) => solveCommand(args, beside("solver-thread.js"))],
  ["advise", async (args) => (await import("./advise")).adviseCommand(args, beside("solver-thread.js"))],
  ["read", async (args) => (await import("./read")).readCommand(args)],
  ["serve", async (args) => (await import("./share")).shareCommand(args, fileURLToPath(beside("../app")))],
  ["owner", async (args) => (await import("./share")).ownerCommand(args)],
  ["backup", async (args) => (await import("./backup")).backupCommand(args)],
  ["restore", async (args) => (await import("./backup")).restoreCommand(args)],
  [
    "methods",
    async (args) => {
      parseArgs({ args });
      await print(METHODS.map(({ id, description }) => `${id}\t${description}`).join("\n"));
      return EXIT.done;
    },
  ],
]);

async function main(args: string[]): Promise<number | null> {
  const [name, ...rest] = args;
  if (args.includes("--help") || args.includes("-h") || name === "help") return print(HELP).then(() => EXIT.done);
  if (name === undefined || name.startsWith("-")) return serveCommand(args, fileURLToPath(beside("../app")));
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`"${name}" is not a command. See sawplan --help`);
  return command(rest);
}

// A reader that closes the pipe early, as `head` does, is no fault.
process.stdout.on("error", () => process.exit(EXIT.done));

try {
  const code = await main(process.argv.slice(2));
  if (code !== null) process.exit(code);
} catch (error) {
  console.error(`sawplan: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(isDeclined(error) ? EXIT.declined : EXIT.badInput);
}
