// The verdict, the numbers and the resistance chain.

import { $, element, setText, symbols } from "./dom.js";
import { figure, fixed, percent, short } from "./format.js";

const STATUS = { pass: "Pass", fail: "Fail", rated: "Rated" };
const LINKS = { junction: "Junction to case", interface: "Case to sink", metal: "Through the metal", air: "Surface to air" };

const leading = (answer) => answer.sources[answer.leading];
const hasJunction = (source) => source.limit_c !== null || source.junction_c > source.sink_c;
const band = (ends, format) => ends.map(format).join(" to ");

// Each reads an answer, with its trends once they have come. `better` is the sign of a welcome change.
const LEADS = [
  {
    key: "junction_c", unit: "°C", format: fixed, better: -1,
    label: (a) => `${hasJunction(leading(a)) ? "Junction of" : "Sink under"} ${leading(a).name}`,
    value: (a) => leading(a).junction_c,
    detail: (a) => band(leading(a).junction_band_c, (end) => fixed(end, 0)) +
      (leading(a).limit_c === null ? "" : `, limit ${short(leading(a).limit_c)}`) +
      (leading(a).case_limit_c === null ? "" : `; case ${fixed(leading(a).case_c)}, limit ${short(leading(a).case_limit_c)}`),
  },
  {
    key: "r_sa_k_w", label: "Sink to air, R_sa", unit: "K/W", better: -1,
    detail: (a) => `band ${band(a.figures.r_sa_band_k_w, figure)}` +
      (a.figures.without_nearby_k_w === null ? "" : `; ${figure(a.figures.without_nearby_k_w)} with nothing near`),
  },
];
const FIGURES = [
  { key: "fin_efficiency", label: "Fin efficiency", unit: "%", format: percent, better: 1,
    value: (a) => a.fin && a.figures.fin_efficiency,
    detail: (a) => `${a.figures.fins_standing} standing; surface ${percent(a.figures.surface_efficiency)} %` },
  { key: "h_w_m2k", label: "Convection, h", unit: "W/m²K", better: 1,
    detail: ({ figures: f }) => f.pressure_drop_pa === null
      ? `${percent(f.radiation_w / (f.radiation_w + f.convection_w))} % of heat radiates`
      : `${figure(f.pressure_drop_pa)} Pa at ${fixed(f.velocity_m_s)} m/s` },
  { key: "gap_mm", label: "Gap", unit: "mm",
    detail: (a) => (a.trends?.best?.gap_mm ? `best ${figure(a.trends.best.gap_mm)} mm, with ${a.trends.best.count}` : "") },
  { key: "wetted_area_mm2", label: "Wetted area", unit: "cm²", format: (mm2) => figure(mm2 / 100),
    detail: ({ figures: f }) => `hottest ${fixed(f.hottest_sink_c)} °C${f.box_air_c === null ? "" : `; box air ${fixed(f.box_air_c)}`}` },
  { key: "mass_g", label: "Mass", unit: "g", better: -1, detail: (a) => `about $${figure(a.figures.cost_usd)} each` },
  { key: "plate_gain", label: "Over a bare plate", unit: "×", better: 1, format: fixed,
    detail: (a) => `plate ${figure(a.figures.plate_k_w)} K/W` },
];
const OF_STOCK = {
  fin_efficiency: { key: "surface_efficiency", label: "Surface efficiency", unit: "%", format: percent, better: 1,
    detail: () => "of the whole section" },
  gap_mm: { key: "perimeter_mm", label: "Perimeter", unit: "mm", value: (a) => a.section?.perimeter_mm ?? null,
    detail: (a) => (a.figures.gap_mm ? `typical gap ${figure(a.figures.gap_mm)} mm` : "") },
  plate_gain: { key: "area_mm2", label: "Section", unit: "mm²", value: (a) => a.section?.area_mm2 ?? null,
    detail: () => "of metal" },
};
const SHED = { key: "shed_w", label: "Heat shed", unit: "W", better: 1 };

function tile({ key, label, unit, format = figure, value = (a) => a.figures[key], detail, better }, answer, pinned) {
  const now = value(answer);
  const shown = (number) => (number === null ? "–" : format(number));
  const number = element("b", { "data-figure": key, "data-value": now }, shown(now));
  let before = null;
  if (pinned && (key !== SHED.key || pinned.state.rise === answer.state.rise)) {
    const then = value(pinned);
    const change = shown(then) === shown(now) ? 0 : Math.sign(now - then) * (better ?? 0);
    const tone = ["worse", "", "better"][change + 1];
    const arrow = shown(then) === shown(now) ? "" : now > then ? "▲ " : "▼ ";
    before = element("dd", { class: `pinned ${tone}` }, `${arrow}pinned ${shown(then)}`);
  }
  return element("div", {},
    element("dt", {}, typeof label === "string" ? symbols(label) : label(answer)),
    element("dd", { class: "value" }, number, ` ${unit}`),
    detail && element("dd", {}, detail(answer)),
    before);
}

function headline({ status, figures: f }) {
  if (status === "rated") return "No limit is set.";
  if (f.over_caps.length) return f.over_caps.join(" ") + (f.r_sa_k_w > (f.r_sa_target_k_w ?? Infinity) ? " It is too hot as well." : "");
  if (f.r_sa_max_k_w === null) return "It meets its limits, whatever its resistance.";
  if (f.r_sa_max_k_w <= 0) return "It fails even with no resistance to the air.";
  const softening = f.governing_softening_c;
  const cause = softening === null ? "" : `, set by the softening point of ${short(softening)} °C`;
  const target = `the target of ${figure(f.r_sa_target_k_w)} K/W${cause}`;
  const apart = percent(Math.abs(f.r_sa_k_w / f.r_sa_target_k_w - 1));
  return `${apart === "0" ? "Just" : `${apart} %`} ${status === "pass" ? "under" : "over"} ${target}.`;
}

function gauge({ figures: f, band: meaning }) {
  if (!(f.r_sa_max_k_w > 0 && f.r_sa_band_k_w[0] > 0)) return [];
  const [low, high] = f.r_sa_band_k_w;
  const end = 1.12 * Math.max(high, f.r_sa_max_k_w);
  const span = (name, from, to, title) =>
    element("i", { class: name, title, style: `left: ${(100 * from) / end}%; width: ${(100 * (to - from)) / end}%` });
  return [
    span("met", 0, f.r_sa_target_k_w, "Meets the target"),
    span("margin", f.r_sa_target_k_w, f.r_sa_max_k_w, "Within the limit, but inside the margin"),
    span("over", f.r_sa_max_k_w, end, `Over the limit of ${figure(f.r_sa_max_k_w)} K/W`),
    span("band", low, high, meaning),
    span("needle", f.r_sa_k_w, f.r_sa_k_w, "This design"),
  ];
}

export function showFigures(answer, pinned) {
  const tiles = (kinds) => kinds.map((kind) => tile(kind, answer, pinned));
  document.body.dataset.status = answer.status;
  setText($("#status"), STATUS[answer.status]);
  setText($("#headline"), headline(answer));
  $("#leads").replaceChildren(...tiles(LEADS));
  $("#leads").title = answer.band;
  $("#gauge").replaceChildren(...gauge(answer));
  const kinds = FIGURES.filter(({ key }) => !(answer.shaped && key === "plate_gain"));
  $("#figures").replaceChildren(...tiles(kinds.map((kind) => (answer.section && OF_STOCK[kind.key]) || kind)));
  $("#shed dl").replaceChildren(...tiles([SHED]));
  $("#ticker").replaceChildren(
    element("b", {}, STATUS[answer.status]),
    element("span", {}, `${fixed(leading(answer).junction_c)} °C`),
    element("span", {}, `${figure(answer.figures.r_sa_k_w)} K/W`),
    element("span", {}, `${figure(answer.figures.mass_g)} g`));
}

export function showChain(answer, index) {
  const source = answer.sources[index] ?? leading(answer);
  const links = Object.entries(source.links);
  const stops = [["junction", source.junction_c], ["case", source.case_c], ["sink", source.sink_c],
    ["mean surface", source.surface_c], ["air", answer.figures.local_air_c]].slice(hasJunction(source) ? 0 : 2);
  const board = source.board_w === null ? "" : `; ${figure(source.board_w)} W leaves through the board`;
  setText($("#chain small"), `${source.name}: ${stops.map(([name, t]) => `${name} ${fixed(t)}`).join(" › ")} °C${board}`);
  $("#chain .bar").replaceChildren(...links.filter(([, link]) => link.share > 0).map(([name, link]) =>
    element("i", { class: name, style: `flex-grow: ${1000 * link.share}` })));
  $("#chain dl").replaceChildren(...links.map(([name, link]) => element("div", { class: name },
    element("dt", {}, LINKS[name]),
    element("dd", {}, element("b", {}, `${percent(link.share)} %`), ` ${fixed(link.drop_k)} K`,
      link.k_w !== null && ` · ${figure(link.k_w)} K/W`))));
}

/** Remedies, and the warnings that no control causes. */
export function showNotes({ warnings, remedies = [] }) {
  $("#notes").replaceChildren(
    ...(remedies.length ? [element("li", { class: "remedy" }, remedies.join("\n"))] : []),
    ...warnings.filter((note) => !note.control).map((note) => element("li", {}, note.text)));
}

export function showDifferences(answer, pinned) {
  $("#compare").hidden = !pinned;
  if (!pinned) return;
  const words = ({ value, options }) => (options ? new Map(options).get(value) : String(value ?? "none"));
  const before = new Map(pinned.controls.map((control) => [control.key, control]));
  const items = answer.controls
    .filter(({ key, group }) => before.has(key) && group !== "shed" && group !== "search")
    .filter((control) => words(control) !== words(before.get(control.key)))
    .map((control) => element("li", {},
      control.group === "base" && "Base · ",
      control.of && `${control.of} · `,
      answer.sources.length > 1 && control.source !== undefined && `${answer.sources.find(({ entry }) => entry === control.source).name} · `,
      symbols(control.label), " ",
      element("b", {}, `${words(before.get(control.key))} › ${words(control)} ${control.unit ?? ""}`)));
  $("#differences").replaceChildren(...(items.length ? items : [element("li", {}, "Move a control to compare.")]));
}
