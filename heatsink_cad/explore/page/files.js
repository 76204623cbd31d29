// A DXF, a STEP file or a KiCad board, dropped anywhere on the page or chosen with its control.
import { ask } from "./api.js";
import { toast } from "./dom.js";

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1).replace(/^data:$/, ""));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Drop one file, and not a folder.`));
    reader.readAsDataURL(file);
  });
}

/** `opened` gets the file's value, and a board's key if it is for one, once the server has read it. */
export function acceptFiles(maxBytes, opened) {
  let latest = null;

  async function open([file, ...others], ofBoard = false) {
    if (!file) return;
    const ticket = (latest = {});
    try {
      if (others.length) throw new Error("Drop one file at a time. To rank many, name their folder in a spec.");
      if (file.size > maxBytes) throw new Error(`${file.name} is over the limit of ${maxBytes / 1e6} MB. ${
        ofBoard || file.name.endsWith(".kicad_pcb") ? "Name it in a spec, and open that." : "Export the heat sink, or its section, alone."}`);
      toast(`Reading ${file.name}.`);
      const reply = await ask("file", { name: file.name, content: await base64Of(file), of_board: ofBoard });
      if (ticket === latest) await opened(reply);
    } catch (error) {
      toast(error.message, { failed: true });
    }
  }

  const onFiles = (name, action) => addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    action?.([...event.dataTransfer.files]);
  });
  onFiles("dragover");
  onFiles("dragleave");
  onFiles("drop", open);
  addEventListener("change", ({ target }) => {
    if (target.type !== "file") return;
    open([...target.files], target.id === "board-file");
    target.value = ""; // so that the same file can be chosen again
  });
}
