import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { parseArgs } from "node:util";
import sirv from "sirv";
import { numberOption, print } from "./command";

/** Fixed, because the browser keeps a workshop's data under the address, port included. */
export const DEFAULT_PORT = 4870;

export async function serveCommand(args: string[], folder: string): Promise<null> {
  const { values } = parseArgs({ args, options: { port: { type: "string", default: String(DEFAULT_PORT) } } });
  const isPort = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < 65_536;
  const port = numberOption("port", values.port, "a whole number from 0 to 65535", isPort);
  if (!existsSync(join(folder, "index.html"))) throw new Error("The app is not built. Run npm run build");

  // sirv lists the folder once and answers from that list, so no request can name a file outside it.
  const server = createServer(
    sirv(folder, {
      etag: true,
      setHeaders(response) {
        response.setHeader("Cache-Control", "no-cache");
        response.setHeader("X-Content-Type-Options", "nosniff");
      },
    }),
  );
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      reject(error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Choose another with --port`) : error);
    });
    server.listen(port, "127.0.0.1", resolve);
  });
  await print(`sawplan is at http://localhost:${(server.address() as AddressInfo).port}/`);
  return null;
}
