import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { compileMessageOrThrow } from "@lingui/message-utils/compileMessage";
import { parseAst } from "vite";

const MARKERS = ["t", "later", "rich"];
const SPOKEN_ATTRIBUTES = ["label", "title", "hint", "alt", "placeholder", "aria-label", "aria-description"];
const UNTRANSLATED = /^(sawplan|mm|cm|kg|CSV|PDF|SVG|PNG|JSON|Ctrl)$/;

export const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.split(sep).join("/"))
    .filter((name) => /\.tsx?$/.test(name) && !/\.test\.|\.d\.ts$|(^|\/)testing\//.test(name))
    .sort();

export function walk(node, visit, above = []) {
  visit(node, above);
  for (const child of Object.values(node).flat()) if (child?.type) walk(child, visit, [node, ...above]);
}

/** The names of the values that a message takes, sorted. Throws if it is not ICU syntax. */
export function valuesOf(message) {
  const names = (tokens) =>
    tokens.filter(Array.isArray).flatMap(([name, kind, cases]) => {
      if (!["plural", "select", "selectordinal"].includes(kind)) return [name];
      if (!cases.other) throw new Error(`{${name}} has no other case`);
      return [name, ...Object.values(cases).filter(Array.isArray).flatMap(names)];
    });
  return [...new Set(names(compileMessageOrThrow(message)))].sort((a, b) => (a < b ? -1 : 1));
}

const isText = (node) => node?.type === "Literal" && typeof node.value === "string";
const hasWords = (text) => (text.match(/\p{L}{2,}/gu) ?? []).some((word) => !UNTRANSLATED.test(word));
const spells = (node) =>
  (isText(node) && hasWords(node.value)) ||
  (node?.type === "TemplateLiteral" && node.quasis.some(({ value }) => hasWords(value.cooked))) ||
  (node?.type === "JSXExpressionContainer" && spells(node.expression)) ||
  (node?.type === "ConditionalExpression" && (spells(node.consequent) || spells(node.alternate))) ||
  (node?.type === "LogicalExpression" && spells(node.right));

/** One file's messages, its misuses of them, and the text that it shows without translating. */
export function readSource(name, source) {
  const found = { messages: [], faults: [], bare: [] };
  walk(parseAst(source, { lang: name.endsWith("x") ? "tsx" : "ts" }), (node, above) => {
    const note = (list, what) => list.push(`${name}:${source.slice(0, node.start).split("\n").length} ${what}`);
    const shown =
      (node.type === "JSXText" && hasWords(node.value.replace(/&\w+;/g, ""))) ||
      (node.type === "JSXExpressionContainer" && above[0].type !== "JSXAttribute" && spells(node)) ||
      (node.type === "JSXAttribute" && SPOKEN_ATTRIBUTES.includes(node.name.name) && spells(node.value)) ||
      (node.type === "NewExpression" && node.callee.name === "Refusal" && spells(node.arguments[0]));
    if (shown) note(found.bare, source.slice(node.start, node.end).trim().replace(/\s+/g, " ").slice(0, 60));
    if (node.type !== "CallExpression" || !MARKERS.includes(node.callee.name)) return;

    const [message, values] = node.arguments;
    if (!isText(message)) return note(found.faults, "the message is not a literal");
    found.messages.push(message.value);
    if (node.callee.name === "later") return;
    if (!name.startsWith("ui/") && !above.some(({ type }) => type.includes("Function")))
      note(found.faults, "the message is translated before a language is set");
    const keys = values ? values.properties?.map(({ key }) => key?.name) : [];
    if (!keys || keys.includes(undefined)) return;
    try {
      const wanted = valuesOf(message.value);
      if (wanted.length !== keys.length || wanted.some((key) => !keys.includes(key)))
        note(found.faults, `the message takes {${wanted.join(", ")}}, and is given {${keys.join(", ")}}`);
    } catch {
      note(found.faults, "the message is not ICU syntax");
    }
  });
  return found;
}

export const readSources = (folder) =>
  sourcesIn(folder).map((name) => ({ name, ...readSource(name, readFileSync(join(folder, name), "utf8")) }));

/** What is wrong with a translation, if anything. */
export function faultOf(message, translation) {
  if (!translation?.trim()) return "missing";
  if (translation.includes("@@")) return "it repeats the hint";
  if (/'[{#]/.test(translation)) return "a straight apostrophe hides what follows it";
  try {
    return valuesOf(translation).join() === valuesOf(message).join() ? null : "its values differ";
  } catch {
    return "not ICU syntax";
  }
}
