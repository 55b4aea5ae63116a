import { said, speech, t } from "../words/t";
import { formatNumber } from "./numbers";

const VALUE = /"[^"]*"|-?\d+(?:,\d{3})*(?:\.\d+)?/g;

function sayClause(text: string): string {
  const { catalog, locale } = speech();
  const values: string[] = [];
  const message = text.replace(VALUE, (value) => {
    values.push(value.startsWith('"') ? value : formatNumber(Number(value.replaceAll(",", "")), locale, 6));
    return `{${values.length - 1}}`;
  });
  return Object.hasOwn(catalog, message) ? said(message, Object.fromEntries(values.entries())) : text;
}

/** Translates what `remark` made, or several such with colons between them. Other text stays as it is. */
export const sayRemark = (text: string): string =>
  text
    .split(": ")
    .map(sayClause)
    .reduce((what, why) => t("{what}: {why}", { what, why }));
