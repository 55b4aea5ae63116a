import PostalMime from "postal-mime";
import { t } from "../../words/t";
import { entryOf, type Entry } from "./entry";
import { htmlText } from "./html";

/** A saved mail's text and attachments. */
export async function mailEntries(bytes: Uint8Array): Promise<Entry[]> {
  const { text, html, attachments } = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  // The plain text of a mail with a table has lost its columns.
  const body = html && (!text || /<\/t[dh]>\s*<t[dh]/i.test(html)) ? htmlText(html) : (text ?? "");
  const encoded = (content: string | ArrayBuffer | Uint8Array): Uint8Array =>
    typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
  return [
    ...(body.trim() ? [entryOf(t("Text of the mail"), encoded(body))] : []),
    ...attachments.map(({ filename, content }, at) =>
      entryOf(filename || t("Attachment {number}", { number: at + 1 }), encoded(content)),
    ),
  ];
}
