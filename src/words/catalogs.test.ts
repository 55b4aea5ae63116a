import { expect, test } from "vitest";
import de from "./de.json";
import fr from "./fr.json";
import { faultOf, readSource, readSources } from "./testing/extract";

const sources = readSources("src");
const messages = new Set(sources.flatMap((source) => source.messages));

test("every message is a literal that gets its values", () => {
  expect(sources.flatMap(({ faults }) => faults)).toEqual([]);
});

test("no screen and no refusal has text that is not a message", () => {
  expect(sources.flatMap(({ bare }) => bare)).toEqual([]);
});

test.each(Object.entries({ fr, de }))("%s translates every message, and no other", (_, catalog) => {
  const faults = [...messages].map((message) => [faultOf(message, catalog[message]), message]);
  expect(faults.filter(([fault]) => fault).map((fault) => fault.join(": "))).toEqual([]);
  expect(Object.keys(catalog).filter((message) => !messages.has(message))).toEqual([]);
});

test("these checks find what they look for", () => {
  const source = `const a = t("Early"), b = (x) => [t(x), t("{n} left", { m: 1 }), t("{n, plural, }"), new Refusal("No way")];
    const c = (x) => <p title="Hello">Bars {x ? "left" : t("Gone")} 12 mm</p>;`;
  const found = readSource("workshop/a.tsx", source);
  expect(found.messages).toEqual(["Early", "{n} left", "{n, plural, }", "Gone"]);
  expect(found.faults).toHaveLength(4);
  expect(found.bare).toHaveLength(4);
  expect(
    [undefined, "{m} barres", "d'{n}", "{n, plural, }", "{n} barres"].map((text) => faultOf("{n} bars", text)),
  ).toEqual(["missing", "its values differ", "a straight apostrophe hides what follows it", "not ICU syntax", null]);
});
