// The state lives after the # of the address, as JSON in base64url.

const PAUSE_MS = 350; // Safari allows 100 changes of address in 30 s

function encode(data) {
  const bytes = new TextEncoder().encode(JSON.stringify(data));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** Null when the address holds nothing. */
export function readAddress() {
  if (location.hash.length < 2) return null;
  try {
    const bytes = bytesOf(location.hash.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    const { state, edits = [], pinned = null } = JSON.parse(new TextDecoder().decode(bytes));
    return { state, edits: [...new Map(edits)], pinned };
  } catch {
    throw new Error("This address is damaged or cut short.");
  }
}

let waiting = null;
let timer = null;

export function writeAddress(data) {
  waiting = data;
  if (timer === null) flushAddress();
}

export function flushAddress() {
  clearTimeout(timer);
  timer = null;
  if (waiting === null) return;
  try {
    history.replaceState(null, "", `#${encode(waiting)}`);
    waiting = null;
  } catch {
    // The browser's limit: try again after the pause.
  }
  timer = setTimeout(flushAddress, PAUSE_MS);
}

/** Starts a new entry in the history, so that Back undoes what comes next. */
export function markHistory() {
  flushAddress();
  history.pushState(null, "", location.href);
}
