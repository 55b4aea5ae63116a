import german from "../../words/de.json?url";
import french from "../../words/fr.json?url";
import { languageAmong, type Catalog, type Language } from "../../words/speaker";
import { speak } from "../../words/t";
import { usePreferences } from "../kit/common/preferences";

function browserLocale(): string {
  try {
    return new Intl.Locale(navigator.language).baseName;
  } catch {
    return "en";
  }
}

async function catalogOf(language: Language): Promise<Catalog | null> {
  if (language === "en") return {};
  try {
    return (await (await fetch({ fr: french, de: german }[language])).json()) as Catalog;
  } catch {
    return null;
  }
}

/** Fetches the one catalog that is needed. If that fails, the app speaks English. */
export async function startSpeaking(): Promise<void> {
  const chosen = usePreferences.getState().language;
  const wanted = languageAmong(chosen === "system" ? navigator.languages : [String(chosen)]);
  const catalog = await catalogOf(wanted);
  const [language, browser] = [catalog ? wanted : "en", browserLocale()];
  // English serves every other country too, so it keeps the browser's way with numbers and dates.
  const locale = language === "en" || languageAmong([browser]) === language ? browser : language;
  speak({ language, locale, catalog: catalog ?? {} });
  document.documentElement.lang = language;
}
