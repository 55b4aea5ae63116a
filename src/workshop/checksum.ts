/** FNV-1a over UTF-16 code units. It catches damage, not forgery. `before` is the checksum of the text so far. */
export function checksum(text: string, before = "811c9dc5"): string {
  let hash = parseInt(before, 16) | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
