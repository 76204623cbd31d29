/** The server's reply. A failure throws, with a sentence fit to show. */
export async function request(name, question, signal) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
  const reply = await fetch(`api/${name}`, { signal, ...(question && post) }).catch((error) => {
    throw signal?.aborted ? error : new Error("The server does not answer. Run heatsink-cad explore again.");
  });
  if (!reply.ok) throw new Error((await reply.json().catch(() => ({}))).message ?? reply.statusText);
  return reply;
}

export const ask = async (name, question) => (await request(name, question)).json();

const PATIENCE_MS = 400;

/**
 * A call whose latest answer alone matters. While one is on its way the next waits, though not for long,
 * and a reply that arrives after a newer one is dropped.
 */
export class Latest {
  #sent = 0;
  #heard = 0;
  #wanted = false;
  #timer = null;

  /** `question` is called as each request leaves, and `answered` gets the reply and that question. */
  constructor(name, { question, answered, failed, settled }) {
    Object.assign(this, { name, question, answered, failed, settled });
  }

  get busy() {
    return this.#wanted || this.#heard < this.#sent;
  }

  refresh() {
    this.#wanted = true;
    if (this.#timer === null) this.#send();
  }

  /** Drops every reply that is still on its way. */
  forget() {
    this.#heard = this.#sent;
    this.#wanted = false;
    this.#release();
  }

  #release() {
    clearTimeout(this.#timer);
    this.#timer = null;
    if (this.#wanted) this.#send();
  }

  async #send() {
    const ticket = ++this.#sent;
    const question = this.question();
    this.#wanted = false;
    this.#timer = setTimeout(() => this.#release(), PATIENCE_MS);
    const reply = await ask(this.name, question).catch((error) => error);
    if (ticket <= this.#heard) return;
    this.#heard = ticket;
    try {
      (reply instanceof Error ? this.failed : this.answered)(reply, question);
    } finally {
      if (ticket === this.#sent) this.#release();
      this.settled?.();
    }
  }
}
