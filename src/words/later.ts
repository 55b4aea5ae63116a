// Apart from `t`, so that a solver thread can mark its text without loading the message formatter.

/** Enters a message in the catalogs, and leaves it in English: for text that is stored, or listed before a language is set. */
export const later = <Text extends string>(message: Text): Text => message;
