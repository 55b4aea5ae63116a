import { expect, test } from "vitest";
import { languageAmong, speakerOf } from "./speaker";

const BARS = "{n, plural, one {# bar} other {# bars}}";
const french = speakerOf({
  language: "fr",
  locale: "fr-FR",
  catalog: {
    [BARS]: "{n, plural, one {# barre} other {# barres}}",
    "Open@@state": "Ouvert",
    "{a} is here": "{a} est là",
  },
});
const english = (locale) => speakerOf({ language: "en", locale, catalog: {} });

test("plurals follow the language, and their numbers the locale", () => {
  expect([0, 1, 2, 1200].map((n) => french.say(BARS, { n }))).toEqual([
    "0 barre",
    "1 barre",
    "2 barres",
    "1\u202f200 barres",
  ]);
  expect([0, 1].map((n) => english("fr-FR").say(BARS, { n }))).toEqual(["0 bars", "1 bar"]);
  expect(english("ru").say(BARS, { n: 21 })).toBe("21 bars");
  expect(english("de").say(BARS, { n: 1200 })).toBe("1.200 bars");
});

test("a hint is never shown", () => {
  expect([french.say("Open@@state"), english("en").say("Open@@state")]).toEqual(["Ouvert", "Open"]);
});

test.each(["C:\\x41\\u0042", "{a} # '{b}'", "$& $1", "constructor"])("a user's %s stays as it is", (text) => {
  expect(french.say("{a} is here", { a: text })).toBe(`${text} est là`);
  expect(french.say(text)).toBe(text);
});

test("the language is the first that is spoken", () => {
  expect(languageAmong(["nl-BE", "FR-be", "en"])).toBe("fr");
  expect(languageAmong("pl, de;q=0.8".split(","))).toBe("de");
  expect(languageAmong(["constructor", ""])).toBe("en");
});
