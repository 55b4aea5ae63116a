import { parseArgs } from "node:util";
import { numberOption, print } from "./command";

/** Fixed, because the browser keeps a workshop's data under the address, port included. */
export const DEFAULT_PORT = 4870;

export const PORT_FLAG = { port: { type: "string", default: String(DEFAULT_PORT) } } as const;

export const portOf = (text: string): number =>
  numberOption(
    "port",
    text,
    "a whole number from 0 to 65535",
    (port) => Number.isInteger(port) && port >= 0 && port < 65_536,
  );

export async function serveCommand(args: string[], folder: string): Promise<null> {
  const wanted = portOf(parseArgs({ args, options: PORT_FLAG }).values.port);
  // Every command loads this file, for its help.
  const [{ createServer }, { appFiles }, { listen }] = await Promise.all([
    import("node:http"),
    import("../server/http/app-files"),
    import("../server/http/listen"),
  ]);
  const port = await listen(createServer(appFiles(folder)), "127.0.0.1", wanted);
  await print(`sawplan is at http://localhost:${port}/`);
  return null;
}
