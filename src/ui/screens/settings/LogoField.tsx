import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { LOGO_CHARACTERS, type Logo } from "../../../workshop/records";
import { attempt } from "../../kit/common/notices";
import { pickFile } from "../../kit/common/pick-file";
import { sendWithUndo } from "../../parts/records/undo";

/** Some 300 dots an inch at the size that a paper gives it. */
const LARGEST = { width: 720, height: 240 };

async function pictureIn(file: File): Promise<HTMLImageElement> {
  const picture = new Image();
  try {
    picture.src = await new Promise<string>((resolve, reject) => {
      const reader = Object.assign(new FileReader(), {
        onload: () => resolve(reader.result as string),
        onerror: reject,
      });
      reader.readAsDataURL(file);
    });
    await picture.decode();
    if (picture.naturalWidth > 0 && picture.naturalHeight > 0) return picture;
  } catch {
    // The message below covers it.
  }
  throw new Error(
    t("{name} is not a picture that can be read. Use a PNG, JPEG, WebP or SVG file.", { name: file.name }),
  );
}

/** The picture on white, as large as stays small enough to store. Lettering is sharper as PNG, and a photograph smaller as JPEG. */
async function logoFrom(file: File): Promise<Logo> {
  const picture = await pictureIn(file);
  const { naturalWidth, naturalHeight } = picture;
  const most = file.type === "image/svg+xml" ? Infinity : 1;
  for (let scale = Math.min(most, LARGEST.width / naturalWidth, LARGEST.height / naturalHeight); ; scale *= 0.8) {
    const [width, height] = [Math.ceil(naturalWidth * scale), Math.ceil(naturalHeight * scale)];
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = Object.assign(canvas.getContext("2d")!, { fillStyle: "#fff", imageSmoothingQuality: "high" });
    pen.fillRect(0, 0, width, height);
    pen.drawImage(picture, 0, 0, width, height);
    const data = [canvas.toDataURL(), canvas.toDataURL("image/jpeg", 0.9)].find((url) => url.length <= LOGO_CHARACTERS);
    if (data) return { data, width, height };
  }
}

const setLogo = (logo: Logo | null): Promise<void> =>
  sendWithUndo(
    "updateSettings",
    { fields: { company: { logo } } },
    logo ? t("The logo is set.") : t("The logo is removed."),
  );

export function LogoField({ logo }: { logo?: Logo | null }): ReactNode {
  return (
    <div className="row">
      {logo && <img className="logo" src={logo.data} alt={t("Your logo")} />}
      <button type="button" onClick={() => attempt(async () => setLogo(await logoFrom(await pickFile("image/*"))))}>
        {logo ? t("Change the logo…") : t("Add a logo…")}
      </button>
      {logo && (
        <button type="button" className="quiet" onClick={() => attempt(() => setLogo(null))}>
          {t("Remove the logo")}
        </button>
      )}
    </div>
  );
}
