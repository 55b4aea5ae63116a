import "./import.css";
import { useState, type ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import { t } from "../../../words/t";
import { attempt } from "../../kit/common/notices";
import { handedFiles, type Handed } from "./handed";
import { pickFiles } from "../../kit/common/pick-file";
import { useIncoming } from "./use-incoming";
import { Dialog } from "../../kit/controls/Dialog";
import { ListPreview } from "./ListPreview";
import type { Importing } from "./Take";
import { useReading } from "./use-reading";

/** Null asks for a file or text. */
export type ListInput = Given | null;
type Given = File | Handed | string;

interface ImportDialogProps<Kind extends ListKind> {
  kind: Kind;
  input: ListInput;
  onClose: () => void;
  /** What can be done with the list: options, and `Take` buttons. */
  children: (list: Importing<Kind>) => ReactNode;
}

const TITLES = {
  cuts: t("Import a cut list"),
  stock: t("Import stock"),
  prices: t("Import a price list"),
  past: t("Import past orders"),
  customers: t("Import customers"),
};
const SAMPLES = {
  cuts: t("IPE 200 S235JR\n8 x 2400 B1\n3 x 1.75 m"),
  stock: t("Product;Length;Quantity;Location\nIPE 200 S235JR;12000;10;Rack A"),
  past: t("Date;Product;Length;Quantity\n2025-03-17;IPE 200 S235JR;2400;8"),
  prices: t("Product;Price per kg;kg/m\nIPE 200 S235JR;1.05;22.4"),
  customers: t("Name;Address;Contact;Discount\nExample Stairs;1 Mill Lane;Goods in;5"),
};

function Source({ kind, onInput }: { kind: ListKind; onInput: (input: Given) => void }): ReactNode {
  const pick = (options: Parameters<typeof pickFiles>[0]): void =>
    attempt(async () => onInput(handedFiles(await pickFiles(options))!));
  const [text, setText] = useState("");
  return (
    <>
      <label className="field">
        <span>
          {t("Paste or type the list here, or drop files, a folder or a zip: workbooks, CSV, PDF, mail or CAD exports")}
        </span>
        <textarea
          rows={8}
          value={text}
          placeholder={SAMPLES[kind]}
          onChange={(event) => setText(event.target.value)}
          onPaste={({ clipboardData }) => {
            const pasted = clipboardData.getData("text/plain") || clipboardData.files[0];
            if (text === "" && pasted) onInput(pasted);
          }}
        />
      </label>
      <div className="row">
        <button type="button" onClick={() => pick({ multiple: true })}>
          {t("Choose a file…")}
        </button>
        <button type="button" onClick={() => pick({ webkitdirectory: true })}>
          {t("Choose a folder…")}
        </button>
        <button type="button" className="primary push" disabled={text.trim() === ""} onClick={() => onInput(text)}>
          {t("Read the text")}
        </button>
      </div>
    </>
  );
}

function Opened<Kind extends ListKind>(
  props: ImportDialogProps<Kind> & { input: Given; onInput: (input: Given) => void },
): ReactNode {
  const { kind, input, onInput, onClose, children } = props;
  const preview = useReading(input, kind);
  const name = typeof input === "string" ? t("Pasted text") : input.name;
  if ("done" in preview) {
    const { done, all } = preview;
    return (
      <div className="row">
        <output className="muted">{all > 1 ? t("Reading file {done} of {all}…", { done, all }) : t("Reading…")}</output>
        <progress aria-label={t("Files read")} max={all || 1} value={all > 1 ? done : undefined} />
        <button type="button" className="push" onClick={onClose}>
          {t("Cancel")}
        </button>
      </div>
    );
  }
  if ("error" in preview) {
    return (
      <>
        <p className="note bad" role="alert">
          {name}: {preview.error}
        </p>
        <Source kind={kind} onInput={onInput} />
      </>
    );
  }
  return (
    <ListPreview name={name} preview={preview}>
      {children({ ...preview, name, close: onClose })}
    </ListPreview>
  );
}

/** Shows how a list is understood, and lets the user correct that, before anything is changed. */
export function ImportDialog<Kind extends ListKind>(props: ImportDialogProps<Kind>): ReactNode {
  const [{ input, turn }, set] = useState({ input: props.input, turn: 0 });
  const onInput = (next: Given): void => set({ input: next, turn: turn + 1 });
  useIncoming(onInput, ".list-preview");
  return (
    <Dialog title={TITLES[props.kind]} wide onClose={props.onClose}>
      {input === null ? (
        <Source kind={props.kind} onInput={onInput} />
      ) : (
        <Opened key={turn} {...props} input={input} onInput={onInput} />
      )}
    </Dialog>
  );
}
