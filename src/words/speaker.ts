import { setupI18n } from "@lingui/core";
import { compileMessage, type CompiledMessage } from "@lingui/message-utils/compileMessage";

export const LANGUAGES = { en: "English", fr: "Français", de: "Deutsch" } as const;
export type Language = keyof typeof LANGUAGES;

/** Each English message, with its translation. */
export type Catalog = Record<string, string>;

/** All that it takes to speak a language. It is plain data, so a page can hand it to a worker. */
export interface Speech {
  language: Language;
  /** For the numbers in messages. */
  locale: string;
  catalog: Catalog;
}

export type Values = Record<string, string | number | boolean | null | undefined>;

export interface Speaker extends Speech {
  say: (message: string, values?: Values) => string;
}

/** The first of these language tags that sawplan speaks; otherwise English. */
export function languageAmong(tags: readonly string[]): Language {
  const spoken = (code: string): code is Language => Object.hasOwn(LANGUAGES, code);
  return tags.map((tag) => tag.trim().split(/[-_;]/)[0]!.toLowerCase()).find(spoken) ?? "en";
}

/** Lingui decodes `\x41` and `\u0041` in its result, so users' backslashes cross it as a character that is never text. */
const BACKSLASH = "\uFDD0";

const shielded = (values: Values): Values =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      typeof value === "string" ? value.replaceAll("\\", BACKSLASH) : value,
    ]),
  );

export function speakerOf(speech: Speech): Speaker {
  const { language, locale, catalog } = speech;
  const compiled = new Map<string, CompiledMessage>();
  const i18n = setupI18n({ locale: language, locales: locale, messages: { [language]: {} } });
  i18n.setMessagesCompiler((text) => {
    // Lingui takes the plural's rule from the numbers' locale, and English goes with any locale.
    if (!compiled.has(text))
      compiled.set(text, compileMessage(language === "en" ? text.replaceAll("plural, one {", "plural, =1 {") : text));
    return compiled.get(text)!;
  });
  return {
    ...speech,
    say(message, values) {
      const text = Object.hasOwn(catalog, message) ? catalog[message]! : message.replace(/@@[a-z ]+$/, "");
      return values ? i18n._(text, shielded(values)).replaceAll(BACKSLASH, "\\") : text;
    },
  };
}
