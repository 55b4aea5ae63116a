import { speakerOf, type Speaker, type Speech, type Values } from "./speaker";

let current = speakerOf({ language: "en", locale: "en", catalog: {} });
let inContext = (): Speaker | undefined => undefined;

/** Sets the language of this page or worker. */
export function speak(speech: Speech): void {
  current = speakerOf(speech);
}

/** For a server, where each request has its own language. */
export function speakAs(find: () => Speaker | undefined): void {
  inContext = find;
}

/** What is being spoken, to hand to a worker. */
export function speech(): Speech {
  const { language, locale, catalog } = inContext() ?? current;
  return { language, locale, catalog };
}

/**
 * A message in the user's language. `message` is the English text in ICU syntax, written out as a literal so that the
 * catalogs can be checked. Where one English text has two meanings, end it with a hint: `"Open@@state"`.
 */
export const t = (message: string, values?: Values): string => (inContext() ?? current).say(message, values);

export { later } from "./later";

/** Translates what `later` marked. Any other text, such as a user's, comes back as it is, unless it is given values. */
export const said: (text: string, values?: Values) => string = t;
