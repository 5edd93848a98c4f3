/** Where a script and its input are kept: in the browser across a reload, and after the `#` of a link, which no server sees. */

export interface Draft {
  readonly source: string;
  readonly input: string;
}

const KEY = "avascript-playground";

export function linkTo(draft: Draft): string {
  const link = new URL(location.href);
  link.hash = encoded(draft);
  return link.href;
}

export function linkedDraft(): Draft | undefined {
  return decoded(location.hash.slice(1));
}

export function savedDraft(): Draft | undefined {
  return ifAllowed(() => decoded(localStorage.getItem(KEY) ?? ""));
}

/** A link in the address bar goes, since a reload would bring its older script back. */
export function saveDraft(draft: Draft): void {
  ifAllowed(() => {
    localStorage.setItem(KEY, encoded(draft));
  });
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

function encoded({ source, input }: Draft): string {
  // The link ends in a letter, since chat programs drop punctuation from the end.
  return new URLSearchParams({ script: source, input, lang: "ava" }).toString();
}

function decoded(text: string): Draft | undefined {
  const parts = new URLSearchParams(text);
  const source = parts.get("script");
  return source === null ? undefined : { source, input: parts.get("input") ?? "{}" };
}

/** Storage may be turned off or full, and the page works without it. */
function ifAllowed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof DOMException) return undefined;
    throw thrown;
  }
}
