// Text from code that also runs in a solver thread, which speaks English. Only the text crosses to the page, so a
// remark's values are figures and quoted names, which can be found in it again.

/** Fills {0}, {1}… of a message that `later` marked. */
export const remark = (message: string, ...values: (number | string)[]): string =>
  message.replace(/\{(\d)\}/g, (_, at: string) => String(values[Number(at)]));
