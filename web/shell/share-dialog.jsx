import { useEffect, useState } from "preact/hooks";
import { LinkError, MAX_LINK_LENGTH, writeLink } from "../state/links.js";
import { work } from "../state/work.js";
import { CopyButton, copyText } from "../ui/copy-button.jsx";
import { Icon, formatCount } from "../ui/index.js";
import { Dialog } from "./dialog.jsx";

const LONG_LINK = 8000;

/** The page's address with the present work in it. */
export async function currentLink() {
  const link = `${location.href.split("#")[0]}#${await writeLink(work.peek())}`;
  if (link.length > MAX_LINK_LENGTH) throw new LinkError("This problem is too large for a link.");
  return link;
}

export function copyLink() {
  const link = currentLink();
  return { link, copied: copyText(link) };
}

/** @param {{sharing: ReturnType<typeof copyLink>, onClose: () => void}} props */
export function ShareDialog({ sharing, onClose }) {
  const [{ link, copied, error }, setState] = useState({ link: "", copied: false, error: "" });
  useEffect(() => {
    Promise.all([sharing.link, sharing.copied]).then(
      ([link, copied]) => setState({ link, copied, error: "" }),
      ({ message }) => setState({ link: "", copied: false, error: message }),
    );
  }, [sharing]);
  const source = `${link}&mode=embed`.replaceAll("&", "&amp;").replaceAll('"', "%22");
  const frame = `<iframe src="${source}" title="Costwise" width="100%" height="600"></iframe>`;

  return (
    <Dialog title="Share" onClose={onClose}>
      {!link && !error && <span class="spinner late" data-busy />}
      {error && (
        <p class="note error" role="alert">
          {error} Export it as files instead.
        </p>
      )}
      {link && (
        <>
          <p role="status">
            {copied && (
              <span class="badge true">
                <Icon name="check" /> Link copied
              </span>
            )}{" "}
            The link holds the whole problem and this view. Nothing goes to a server.
          </p>
          <CopyField label="Link" text={link} />
          <CopyField label="Embed in a course page" text={frame} />
          {link.length > LONG_LINK && (
            <p class="note warning">
              At {formatCount(link.length)} characters, some mail and chat programs will cut it off.
            </p>
          )}
          {location.protocol === "file:" && (
            <p class="note">
              This link leads to a file on this computer. Others can add the part from # on to the
              address of their own copy.
            </p>
          )}
        </>
      )}
    </Dialog>
  );
}

/** @param {{label: string, text: string}} props */
function CopyField({ label, text }) {
  return (
    <div class="copy-field">
      <label class="field">
        {label}
        <input readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <CopyButton what={label} text={async () => text} />
    </div>
  );
}
