// The spec, the STEP file, the report, and with a board the whole folder.

import { ask, request } from "./api.js";
import { $, element, toast } from "./dom.js";

const BUILDS = { step: [".step", "the STEP file"], report: ["-report.html", "the report"], files: [".zip", "all the files"] };
const KEEP_MS = 60000;

function save(blob, name) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_MS);
}

/** `current` resolves to the answer for the controls as they stand, or to null if there is none. */
export function offerDownloads(current) {
  const onClick = (id, action) => $(`#${id}`).addEventListener("click", async () => {
    const answer = await current();
    if (answer) action(answer);
  });

  /** The spec on show may name a file that only this server holds. */
  const withSpec = (action) => async ({ yaml, name, state, section, board }) => {
    const spec = section || board?.file ? await ask("spec", { state }).catch((error) => toast(error.message, { failed: true })) : { yaml };
    if (!spec) return;
    await action({ ...spec, name });
    if (spec.needs) toast(`The spec names ${spec.needs}. Keep it in the same folder as that file.`, { long: true });
  };

  onClick("yaml", withSpec(({ yaml, name }) => save(new Blob([yaml], { type: "application/yaml" }), `${name}.yaml`)));
  onClick("copy", withSpec(async ({ yaml }) => {
    try {
      await navigator.clipboard.writeText(yaml);
      toast("The spec is on the clipboard.");
    } catch {
      $("details").open = true;
      $("#spec").textContent = yaml;
      $("#spec").focus();
      getSelection().selectAllChildren($("#spec"));
      toast("The browser keeps the clipboard closed. The spec is selected, for you to copy.");
    }
  }));

  for (const [product, [ending, title]] of Object.entries(BUILDS)) {
    const button = $(`#${product}`);
    let running = null;
    onClick(product, async ({ state, name }) => {
      if (running) return running.abort();
      running = new AbortController();
      button.setAttribute("aria-busy", true);
      toast(`Building ${title}. Press the button again to stop.`);
      try {
        save(await (await request(product, { state }, running.signal)).blob(), name + ending);
        toast(`${name}${ending} is ready.`);
      } catch (error) {
        toast(running.signal.aborted ? "The build was stopped." : error.message, { failed: !running.signal.aborted });
      } finally {
        running = null;
        button.removeAttribute("aria-busy");
      }
    });
  }
}
