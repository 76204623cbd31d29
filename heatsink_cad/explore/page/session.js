// The conversation with the server: the last good state, the edits since, and the answers on show.

import { ask, Latest } from "./api.js";
import { writeAddress } from "./address.js";

const REMEDY_PAUSE_MS = 500; // they take several searches, so they wait until the sliders rest

/** Calls `on.answer`, `on.refusal`, `on.trends`, `on.remedies`, `on.failure` and `on.busy`. */
export class Session {
  answer = null; // for the last sink that could exist
  pinned = null;
  refused = false; // whether the controls now describe one that cannot
  version = 0; // counts what the user does, so that slow work can tell that it is out of date
  #edits = new Map(); // key to [key, value], in the order made, until an answer includes them
  #idlers = [];
  #remedyTimer;

  constructor(on) {
    this.on = on;
    const shared = { failed: on.failure, settled: () => this.#settled() };
    this.rating = new Latest("rate", {
      ...shared,
      question: () => ({ state: this.answer.state, edits: [...this.#edits.values()] }),
      answered: (reply, { edits }) => this.#rated(reply, edits),
      failed: (error) => {
        this.refused = true;
        on.failure(error);
      },
    });
    this.trends = new Latest("trends", {
      ...shared,
      question: () => ({ state: (this.asked = this.answer).state }),
      answered: (trends, { state }) => {
        const answer = [this.answer, this.asked].find((each) => each.state === state);
        if (answer) on.trends(Object.assign(answer, { trends }));
      },
    });
  }

  edit(key, value) {
    if (!this.answer) return;
    this.version++;
    this.#edits.delete(key);
    this.#edits.set(key, [key, value]);
    this.rating.refresh();
    this.on.busy(true);
    this.remember();
  }

  /** Replaces the design with a state, or the promise of one. False if the user did something meanwhile. */
  async open(promised, edits = []) {
    const version = ++this.version;
    this.on.busy(true);
    try {
      this.opening = version;
      const reply = await ask("rate", { state: await promised });
      if (version !== this.version) return false;
      this.rating.forget();
      this.trends.forget();
      this.#edits.clear();
      this.#rated(reply, []);
      for (const edit of edits) this.edit(...edit);
      return true;
    } finally {
      if (this.opening === version) this.opening = null;
      this.#settled();
    }
  }

  async pin(state) {
    const ticket = (this.pinning = {});
    const both = state && (await Promise.all([ask("rate", { state }), ask("trends", { state })]));
    if (ticket !== this.pinning) return;
    this.pinned = both && { ...both[0], trends: both[1] };
    this.remember();
  }

  /** The answer for the controls as they stand, once it has come; null if they describe no sink. */
  async current() {
    while (this.rating.busy) await new Promise((resolve) => this.#idlers.push(resolve));
    return this.refused ? null : this.answer;
  }

  remember() {
    if (this.answer) writeAddress({ state: this.answer.state, edits: [...this.#edits.values()], pinned: this.pinned?.state });
  }

  #rated(reply, sent) {
    const moved = new Set([...this.#edits.values()].filter((edit) => !sent.includes(edit)).map(([key]) => key));
    clearTimeout(this.#remedyTimer);
    this.refused = Boolean(reply.error);
    if (reply.error) return this.on.refusal(reply, moved);
    for (const key of this.#edits.keys()) if (!moved.has(key)) this.#edits.delete(key);
    this.answer = reply;
    this.trends.refresh();
    if (reply.status === "fail") this.#remedyTimer = setTimeout(() => this.#findRemedies(reply), REMEDY_PAUSE_MS);
    this.remember();
    this.on.answer(reply, moved);
  }

  async #findRemedies(answer) {
    Object.assign(answer, await ask("remedies", { state: answer.state }).catch(() => ({})));
    if (answer === this.answer) this.on.remedies(answer);
  }

  #settled() {
    for (const resolve of this.#idlers.splice(0)) resolve();
    this.on.busy(Boolean(this.opening) || this.rating.busy || this.trends.busy);
  }
}
