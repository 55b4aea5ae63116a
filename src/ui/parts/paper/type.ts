// The papers' typeface in the browser: Arimo, under the SIL Open Font License.
import normal from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url";
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?url";
import { t } from "../../../words/t";
import { INK, type Measure, type Style } from "./marks";
import type { Faces, Painter } from "./pdf";

export const FAMILY = "Arimo for papers";
const DOTS_PER_POINT = 5;

async function faceAt(url: string, weight: keyof Faces): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(t("The font for documents could not be loaded. Go online once, and try again."));
  const bytes = await response.arrayBuffer();
  // Made from bytes, it needs no leave of the page's content policy.
  document.fonts.add(await new FontFace(FAMILY, bytes.slice(0), { weight }).load());
  return new Uint8Array(bytes);
}

let loading: Promise<Faces> | undefined;

export function loadFaces(): Promise<Faces> {
  loading ??= Promise.all([faceAt(normal, "normal"), faceAt(bold, "bold")]).then((both) => ({
    normal: both[0],
    bold: both[1],
  }));
  loading.catch(() => (loading = undefined));
  return loading;
}

/** The PDF has no kerning, so nothing else may. */
function penOn(canvas: HTMLCanvasElement, style: Style): CanvasRenderingContext2D {
  const font = `${style.bold ? "bold " : ""}${style.size}px "${FAMILY}", sans-serif`;
  return Object.assign(canvas.getContext("2d")!, { font, fontKerning: "none", textRendering: "geometricPrecision" });
}

/** For use once the faces are loaded. */
export function measurer(): Measure {
  const size = 1000;
  const pens = [false, true].map((heavy) => penOn(document.createElement("canvas"), { size, bold: heavy }));
  return (text, style) => (pens[style.bold ? 1 : 0]!.measureText(text).width * style.size) / size;
}

export const paint: Painter = (mark) => {
  const { text, size, ink = INK.text } = mark;
  const box = { x: mark.x, y: mark.y - size, width: Math.ceil(mark.width + 1), height: Math.ceil(size * 1.3) };
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: box.width * DOTS_PER_POINT, height: box.height * DOTS_PER_POINT });
  const pen = Object.assign(penOn(canvas, { ...mark, size: size * DOTS_PER_POINT }), { fillStyle: ink });
  pen.fillText(text, 0, size * DOTS_PER_POINT);
  return { ...box, data: canvas.toDataURL() };
};
