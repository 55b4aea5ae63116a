import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Sent } from "./send";

/** What to do with a hand-over file that has just been made. */
export function NextSteps({ savedAs, isReport }: Sent & { isReport: boolean }): ReactNode {
  const [made, pass, ...then] = isReport
    ? [
        t("The report is ready. What to do next:"),
        savedAs &&
          t("Get {file} from your downloads to the office: by e-mail, a shared folder or a cable.", { file: savedAs }),
        t("In the office, go to Saw, press “Open a report from the saw” and choose the file."),
        t("Go on sawing meanwhile. Nothing is booked twice if you send another report."),
      ]
    : [
        t("The work file is ready. What to do next:"),
        savedAs &&
          t("Get {file} from your downloads to the tablet: by e-mail, a shared folder or a cable.", { file: savedAs }),
        t("On the tablet, go to Saw, press “Open work from the office” and choose the file."),
        t("After the shift, open the tablet's report here. Stock and orders show what was sawn only then."),
      ];
  return (
    <div className="note next-steps">
      <strong>{made}</strong>
      <ol>
        {[pass, ...then].filter(Boolean).map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
    </div>
  );
}
