import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const FOLDER = "/some/folder/";
export const BUILT_APP = fileURLToPath(new URL("../dist/app", import.meta.url));

/** Serves the built app as a plain static host would, from a sub-path, on a free port of its own. */
export async function serveApp(root = BUILT_APP) {
  const files = sirv(root, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(FOLDER)) return void response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length - 1);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
