import { existsSync, readFileSync } from "node:fs";
import type { RequestListener, ServerResponse } from "node:http";
import { join } from "node:path";
import sirv from "sirv";

function setHeaders(response: ServerResponse): void {
  response.setHeader("Cache-Control", "no-cache");
  response.setHeader("X-Content-Type-Options", "nosniff");
}

/** The built app. */
export function appFiles(folder: string): RequestListener {
  if (!existsSync(join(folder, "index.html"))) throw new Error("The app is not built. Run npm run build");
  // sirv lists the folder once and answers from that list, so no request can name a file outside it.
  return sirv(folder, { etag: true, setHeaders });
}

/** The built app, with a `<meta>` element of this name in its page. */
export function markedAppFiles(folder: string, meta: string): RequestListener {
  const files = appFiles(folder);
  const read = (name: string): string =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "";
  const page = read("index.html").replace("</head>", `<meta name="${meta}" content="1"></head>`);
  // A browser that has the plain page from this address keeps it for as long as its revision stays.
  const worker = read("sw.js").replace(/(url:"index\.html",revision:")/, `$1${meta}-`);
  const changed = new Map([
    ["/", [page, "text/html"]],
    ["/index.html", [page, "text/html"]],
    ["/sw.js", [worker, "text/javascript"]],
  ]);
  return (request, response) => {
    response.setHeader("Content-Security-Policy", "frame-ancestors 'none'");
    const [text, type] = changed.get(request.url!.split("?")[0]!) ?? [];
    if (!text) return files(request, response);
    setHeaders(response);
    response.setHeader("Content-Type", `${type}; charset=utf-8`).end(text);
  };
}
