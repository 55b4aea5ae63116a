import { excerpt } from "../../model/numbers";

/** Windows-1252's 0x80 to 0x9F. Some releases of Node decode that code page as Latin-1, which lacks them. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte-order mark, Latin text shows itself by a zero in every other byte.
  const start = bytes.subarray(0, 2000);
  const zeros = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  // Windows-1252 is hardly ever valid UTF-8, so as many good letters as bad bytes mean UTF-8 with a blemish.
  const bad = text.split("\uFFFD").length - 1;
  if (text.replace(/\p{ASCII}+/gu, "").length >= 2 * bad) return text;
  const western = new TextDecoder("windows-1252")
    .decode(bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0))
    .replace(/[\u0080-\u009F]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]!);
  // No Western word has four different accents or signs in a row.
  const garbled = western.match(/[^\p{ASCII}\s]{4,}/gu)?.find((run) => new Set(run).size >= 4);
  if (garbled)
    throw new Error(`The text is neither Unicode nor Windows-1252: it reads ${excerpt(garbled)}. Save it as UTF-8`);
  return western;
}
