// A spreadsheet that opens a CSV file runs =A1 and makes numbers and dates of 007 and 1/2. An apostrophe in front stops
// both. Text that already has apostrophes in front of such a start gets one more, so that reading can take one off.
const AT_RISK = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n]|\s*[\d.,][\d\s.,:/%e+-]*$)/i;

export const guardText = (text: string): string => (AT_RISK.test(text) ? `'${text}` : text);

export const unguardText = (text: string): string => (text[0] === "'" && AT_RISK.test(text) ? text.slice(1) : text);
