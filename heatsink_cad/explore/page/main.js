// Joins the controls, the session and the views.

import { markHistory, readAddress } from "./address.js";
import { ask } from "./api.js";
import { showFit } from "./board.js";
import { drawCounts, drawEfficiency, drawFin } from "./charts.js";
import { Controls } from "./controls.js";
import { $, setText, toast } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { showChain, showDifferences, showFigures, showNotes } from "./figures.js";
import { acceptFiles } from "./files.js";
import { CountHeightMap } from "./map.js";
import { Session } from "./session.js";
import { drawLengths, drawSection, LengthPowerMap } from "./stock.js";
import { Viewer } from "./viewer.js";

const OPENED = "opened"; // the menu's entry for the spec on the command line

const complain = (error) => toast(error.message, { failed: true });
const viewer = new Viewer();
const controls = new Controls((key, value) => session.edit(key, value), (key, value) => reseat(key, value).catch(complain));
const map = new CountHeightMap((key, value) => controls.set(key, value));
const lengthMap = new LengthPowerMap((key, value) => controls.set(key, value));
let withTrends = null; // the latest answer whose trends have come

const session = new Session({
  answer(answer, moved) {
    document.title = `${answer.name} · heatsink-cad`;
    document.body.classList.toggle("stock", Boolean(answer.section));
    document.body.classList.toggle("shaped", answer.shaped);
    document.body.classList.toggle("board", Boolean(answer.board));
    setText($("#name"), answer.name);
    setText($("#refine"), `heatsink-cad refine ${/^[\w.-]+$/.test(answer.name) ? `${answer.name}.yaml` : `"${answer.name}.yaml"`}`);
    setText($("#scope"), answer.scope);
    setText($("#spec"), answer.yaml);
    setText($("#kept"), answer.kept.length ? `Kept from the spec: ${answer.kept.join(", ")}.` : "");
    controls.nameSources(answer.sources, answer.leading);
    controls.show(answer.controls, answer.warnings, moved);
    viewer.show(answer.scene);
    showFit(answer);
    showRefusal(null);
    showNotes(answer);
    showAnswer();
  },
  refusal({ controls: described, error }, moved) {
    controls.show(described, [{ ...error, fatal: true }], moved);
    showRefusal(error.text);
  },
  trends(answer) {
    withTrends = answer;
    showFigures({ ...session.answer, trends: answer.trends }, session.pinned);
    showTrends();
  },
  remedies: showNotes,
  failure(error) {
    if (session.refused) showRefusal(error.message);
    else complain(error);
  },
  busy: (busy) => $("main").setAttribute("aria-busy", busy),
});

function showRefusal(text) {
  document.body.classList.toggle("stale", text !== null);
  $("#impossible").hidden = text === null;
  setText($("#impossible"), text === null ? "" : `${text} The last good design is still shown.`);
  for (const button of document.querySelectorAll("nav button, #best")) {
    button.disabled = text !== null && !button.hasAttribute("aria-busy");
  }
}

function showAnswer() {
  const { answer, pinned } = session;
  if (!answer) return;
  showFigures({ trends: withTrends?.trends, ...answer }, pinned);
  showChain(answer, $("#source").selectedIndex);
  showDifferences(answer, pinned);
  if (answer.section) return drawSection(answer);
  drawFin(answer, pinned);
  drawEfficiency(answer, pinned);
}

function showTrends() {
  if (!withTrends || !withTrends.section !== !session.answer.section || withTrends.shaped) return;
  if (withTrends.section) {
    drawLengths(withTrends, session.pinned);
    return lengthMap.show(withTrends);
  }
  drawCounts(withTrends, session.pinned);
  map.show(withTrends);
}

function showAll() {
  showAnswer();
  showTrends();
}

async function pin(state) {
  await session.pin(state);
  showAll();
}

async function findBest() {
  const answer = await session.current();
  if (!answer || $("#best").hasAttribute("aria-busy")) return;
  $("#best").setAttribute("aria-busy", true);
  try {
    markHistory();
    const search = ask("best", { state: answer.state });
    const moved = await session.open(search.then(({ state }) => state));
    const { candidates, bare_plate: plate } = await search;
    const count = candidates.toLocaleString("en");
    const failing = session.answer.status === "fail";
    if (!moved) toast("The design changed during the search, so its result was not used.");
    else if (plate) toast(`${failing ? "The nearest" : "The best"} of ${count} candidates. ${plate}`, { long: true });
    else toast(failing ? `None of ${count} candidates passes. This is the nearest.` : `The best of ${count} candidates.`);
  } finally {
    $("#best").removeAttribute("aria-busy");
  }
}

/** A change that moves the sink on its board. If it is refused, the controls go back. */
async function reseat(key, value) {
  if (!session.answer) return;
  const { state, controls: before, warnings } = (await session.current()) ?? session.answer;
  markHistory();
  toast("Fitting a sink to the board.", { long: true });
  const search = ask("seat", { state, edits: [[key, value]] });
  try {
    const moved = await session.open(search.then((reply) => reply.state));
    const { note } = await search;
    toast(moved ? note || "The sink is fitted anew." : "The design changed meanwhile, so this was not done.", { long: Boolean(note) });
  } catch (error) {
    if (!session.refused && session.answer.state === state) controls.show(before, warnings, new Set());
    throw error;
  }
}

async function openExample() {
  const name = $("#preset").value;
  $("#preset").value = "";
  markHistory();
  await session.open(ask(name === OPENED ? "start" : `presets/${name}`).then(({ state }) => state));
}

async function swap() {
  const [answer, pinned] = [session.answer, session.pinned];
  if (await session.open(pinned.state)) await pin(answer.state);
}

async function openAddress(start) {
  try {
    const saved = readAddress();
    if (saved) return (await session.open(saved.state, saved.edits)) && (await pin(saved.pinned).catch(complain));
  } catch (error) {
    complain(error);
  }
  await session.open(start.state);
}

async function begin() {
  const start = await ask("start");
  const examples = [...(start.opened ? [[OPENED, `Your spec: ${start.opened}`]] : []), ...Object.entries(start.presets)];
  $("#preset").append(...examples.map(([name, title]) => new Option(title, name)));
  setText($("#version"), start.version);
  acceptFiles(start.max_file_bytes, ({ key, file }) => (key ? reseat(key, file) : session.edit("file", file)));
  addEventListener("hashchange", () => openAddress(start).catch(complain));
  await openAddress(start);
}

const on = (selector, event, action) => $(selector).addEventListener(event, () => action().catch(complain));
on("#best", "click", findBest);
on("#preset", "change", openExample);
on("#pin", "click", async () => pin((await session.current())?.state));
on("#unpin", "click", () => pin(null).then(() => $("#pin").focus()));
on("#swap", "click", swap);
$("#source").addEventListener("change", showAnswer);
offerDownloads(() => session.current());

let chartWidth;
new ResizeObserver(([{ contentRect }]) => {
  if (chartWidth !== (chartWidth = contentRect.width)) requestAnimationFrame(showAll);
}).observe($("#charts"));

begin().catch(complain);
