// The controls that the server describes. They are updated in place, so that focus and drags survive.

import { $, element, setText, symbols } from "./dom.js";

/** From [first, step, last, step, last, ...]. */
function stopsOf([first, ...spans]) {
  const stops = [first];
  for (let index = 0; index < spans.length; index += 2) {
    const [step, last] = spans.slice(index);
    while (stops.at(-1) < last) stops.push(Number((stops.at(-1) + step).toFixed(6)));
  }
  return stops;
}

function slider({ key, label, unit, optional, of, verbatim }, changed) {
  const name = `${of ? `${of}: ` : ""}${label.replace("_", " ")}`;
  const range = element("input", { type: "range", id: key, min: 0, step: 1 });
  if (of) range.setAttribute("aria-label", name);
  const box = element("input", { type: "number", step: "any", "aria-label": `${name}${unit && ` in ${unit}`}` });
  if (optional) box.placeholder = "none";
  let stops = [];
  let current = null;

  function show(value) {
    current = value;
    const distances = stops.map((stop) => Math.abs(stop - (value ?? Infinity)));
    range.value = value === null ? range.max : distances.indexOf(Math.min(...distances));
    range.style.setProperty("--filled", value === null ? 0 : range.value / range.max);
    range.setAttribute("aria-valuetext", value === null ? "none" : `${value} ${unit}`);
    if (!box.dataset.typing) box.value = value ?? "";
  }

  function set(value) {
    delete box.dataset.typing;
    show(value);
    changed(key, value);
  }

  range.addEventListener("input", () => set(stops[range.value]));
  box.addEventListener("input", () => (box.dataset.typing = "yes"));
  box.addEventListener("change", () => {
    if (Number.isFinite(box.valueAsNumber)) return set(box.valueAsNumber);
    if (optional && !box.validity.badInput) return set(null);
    delete box.dataset.typing;
    show(current);
  });
  box.addEventListener("blur", () => delete box.dataset.typing);
  box.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    const next = event.key === "ArrowUp" ? stops.find((s) => s > current) : stops.findLast((s) => s < current);
    if (next !== undefined) set(next);
  });
  return {
    parts: [element("label", { for: key }, verbatim ? label : symbols(label)), range, box, element("span", { class: "unit" }, unit)],
    inputs: [range, box],
    set,
    update(control) {
      stops = stopsOf(control.stops);
      range.max = stops.length - 1;
      if (control.value !== null || optional) show(control.value);
    },
  };
}

function menu({ key, label }, changed) {
  const select = element("select", { id: key });
  select.addEventListener("change", () => changed(key, select.value));
  let shown;
  return {
    parts: [element("label", { for: key }, label), select],
    inputs: [select],
    update({ options, value }) {
      if (shown !== (shown = JSON.stringify(options))) {
        select.replaceChildren(...options.map(([name, text]) => new Option(text, name)));
      }
      select.value = value;
    },
  };
}

function tabs({ key, label }, changed) {
  const group = element("div", { role: "radiogroup", id: key, "aria-label": label });
  group.addEventListener("change", (event) => changed(key, event.target.value));
  let shown;
  return {
    parts: [group],
    inputs: [group],
    update({ options, value }) {
      if (shown !== (shown = JSON.stringify(options))) {
        const radio = (name) => element("input", { type: "radio", name: key, value: name });
        group.replaceChildren(...options.map(([name, text]) => element("label", {}, radio(name), text)));
      }
      for (const radio of group.querySelectorAll("input")) radio.checked = radio.value === value;
    },
  };
}

/** files.js hears its change, as it hears a drop. */
function file({ key, label }) {
  const input = element("input", { type: "file", id: key, accept: ".dxf,.step,.stp" });
  return { parts: [element("label", {}, input, `${label}, or drop one`)], inputs: [input], update() {} };
}

// A surface's name follows the orientation, and its rows are then made anew.
const nameOf = ({ of, label }) => `${of} ${label}`;

export class Controls {
  #rows = new Map();
  #entries = []; // of the spec, for each source: the copies of a count share one

  /** `reseated` hears the menus that move the sink on its board, and `changed` all else. */
  constructor(changed, reseated) {
    Object.assign(this, { changed, reseated });
    $("#controls").addEventListener("submit", (event) => event.preventDefault());
    $("#source").addEventListener("change", () => this.#showSource());
  }

  /** Moves a slider as the user would. */
  set(key, value) {
    this.#rows.get(key)?.set(value);
  }

  /** A control in `moved` has gone further since this answer was asked for, and is left where it is. */
  show(controls, notes, moved) {
    const names = new Map(controls.map((control) => [control.key, nameOf(control)]));
    for (const [key, { row, name }] of this.#rows) {
      if (names.get(key) !== name) {
        row.remove();
        this.#rows.delete(key);
      }
    }
    const lastOf = {};
    for (const control of controls) {
      const fresh = !this.#rows.has(control.key);
      if (fresh) this.#add(control, lastOf[control.group]);
      const entry = this.#rows.get(control.key);
      if (fresh || !moved.has(control.key)) entry.update(control);
      entry.row.classList.toggle("guessed", Boolean(control.guessed));
      this.#annotate(entry, notes.filter((note) => note.control === control.key));
      lastOf[control.group] = entry.row;
    }
    const faulty = controls.find(({ key }) => notes.some((note) => note.fatal && note.control === key));
    if (faulty?.source !== undefined) $("#source").value = this.#entries.indexOf(faulty.source);
    this.#showSource();
  }

  /** New sources start at the one that decides the verdict. */
  nameSources(sources, leading) {
    const [select, names] = [$("#source"), sources.map(({ name }) => name)];
    const before = this.#entries;
    const chosen = before[select.selectedIndex];
    this.#entries = sources.map(({ entry }) => entry);
    if (JSON.stringify([...select.options].map((option) => option.text)) !== JSON.stringify(names)) {
      select.replaceChildren(...names.map((name, index) => new Option(name, index)));
      const recounted = before.length !== names.length && before.at(-1) === this.#entries.at(-1);
      select.value = recounted && chosen !== this.#entries[leading] ? this.#entries.indexOf(chosen) : leading;
    }
    select.hidden = names.length < 2;
  }

  #add(control, previous) {
    const entry = { slider, menu, tabs, file }[control.kind](control, control.reseats ? this.reseated : this.changed);
    entry.note = element("p", { class: "note", id: `${control.key}-note` });
    entry.row = element("div", { class: `control ${control.kind}`, "data-key": control.key }, entry.parts, entry.note);
    entry.row.classList.toggle("part", Boolean(control.of));
    Object.assign(entry, { source: control.source, name: nameOf(control) });
    for (const input of entry.inputs) input.setAttribute("aria-describedby", entry.note.id);
    if (previous) previous.after(entry.row);
    else $(`[data-group="${control.group}"]`).prepend(entry.row);
    this.#rows.set(control.key, entry);
  }

  #annotate({ row, note, inputs }, notes) {
    const fatal = notes.some((each) => each.fatal);
    setText(note, notes.map((each) => each.text).join("\n"));
    row.classList.toggle("fatal", fatal);
    for (const input of inputs) input.setAttribute("aria-invalid", fatal);
  }

  #showSource() {
    const chosen = this.#entries[$("#source").selectedIndex] ?? 0;
    for (const { row, source } of this.#rows.values()) row.hidden = source !== undefined && source !== chosen;
  }
}
