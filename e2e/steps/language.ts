import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { speakerOf, type Catalog, type Language } from "../../src/words/speaker";

export const LOCALES = { en: "en-GB", fr: "fr-FR", de: "de-DE" } as const;

const catalogOf = (language: Language): Catalog =>
  language === "en"
    ? {}
    : JSON.parse(readFileSync(new URL(`../../src/words/${language}.json`, import.meta.url), "utf8"));

/** Gives the app's text for an English message, so that one set of steps serves every language. */
export const sayIn = (language: Language) =>
  speakerOf({ language, locale: LOCALES[language], catalog: catalogOf(language) }).say;

const ENGLISH = /\b(the|and|with|of|is|are|from|this|your|bars|pieces?|offcuts?|orders?|quotes?|saw)\b/;

/** The page's texts that are still English: known messages, and whatever has English's commonest words. */
export async function englishOn(page: Page, language: Language) {
  if (language === "en") return [];
  const catalog = catalogOf(language);
  const translations = new Set(Object.values(catalog));
  const texts = await page.evaluate(() =>
    [...document.body.querySelectorAll(":not(noscript, script, style, code)")].flatMap((element) => [
      ...[...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data.trim()),
      ...["aria-label", "title", "placeholder"].map((name) => element.getAttribute(name) ?? ""),
    ]),
  );
  return [...new Set(texts)].filter(
    (text) => !translations.has(text) && (Object.hasOwn(catalog, text) || ENGLISH.test(text)),
  );
}
