let input: HTMLInputElement | undefined;

/** Opens the browser's file picker. It does not settle if the user cancels. */
export function pickFiles(
  options: Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">>,
): Promise<File[]> {
  input?.remove();
  const own = Object.assign(document.createElement("input"), { type: "file", hidden: true, ...options });
  // Safari on an iPad tells only an input in the document what was picked.
  input = document.body.appendChild(own);
  return new Promise((resolve) => {
    own.addEventListener("change", () => own.files?.[0] && resolve([...own.files]));
    own.click();
  });
}

export const pickFile = async (accept: string): Promise<File> => (await pickFiles({ accept }))[0]!;
