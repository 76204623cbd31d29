// The state lives after the # of the address, as JSON in base64url.

// Browsers limit how often an address may change, so a long drag writes it only now and then.
const BURST = 60;
const BURST_MS = 10000;
const PAUSE_MS = 350;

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
let recent = []; // the times of the last writes

export function writeAddress(data) {
  waiting = data;
  recent = recent.filter((time) => performance.now() - time < BURST_MS);
  if (recent.length < BURST) flushAddress();
  else timer ??= setTimeout(flushAddress, PAUSE_MS);
}

function flushAddress() {
  clearTimeout(timer);
  timer = null;
  if (waiting === null) return;
  const hash = `#${encode(waiting)}`;
  recent.push(performance.now());
  try {
    history.replaceState(null, "", hash);
  } catch {
    // Past its limit Safari throws, where Chromium ignores the call. Either way it is tried again.
  }
  if (location.hash === hash) waiting = null;
  else timer = setTimeout(flushAddress, PAUSE_MS);
}

/** Starts a new entry in the history, so that Back undoes what comes next. */
export function markHistory() {
  flushAddress();
  history.pushState(null, "", location.href);
}
