// Downloads, uploads and the clipboard.
const standalone = Boolean(document.body.dataset.voila);
const ACCEPTED = { review: ".json", loads: "" }; // solvers give their tables all kinds of endings

function download(model, { name, media, size }, parts) {
  const file = new Blob(parts, { type: media });
  if (file.size !== size) return model.send({ type: "incomplete", name });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function linkTo(fragment) {
  if (!standalone) return `http://localhost:8866/#${fragment}`; // a notebook has no page to link to
  // Under JupyterHub, a link must lead each reader to their own server.
  const path = location.pathname.replace(/\/user\/[^/]+\//, "/hub/user-redirect/");
  return `${location.origin}${path}#${fragment}`;
}

async function copy(model, url) {
  const ok = await navigator.clipboard?.writeText(url).then(() => true, () => false);
  model.send({ type: "copied", url, ok });
}

// Only the file's name and size are sent at first. The kernel then asks for one part after another.
function wireUploads(model, root, holder, signal) {
  let chosen = null;
  for (const [purpose, accept] of Object.entries(ACCEPTED)) {
    const input = Object.assign(document.createElement("input"), { type: "file", accept, hidden: true });
    holder.append(input);
    root.addEventListener("click", (event) => event.target.closest(`.bolt-upload-${purpose}`) && input.click(), { signal });
    input.addEventListener("change", () => {
      const [file] = input.files;
      if (!file) return;
      chosen = { file, transfer: `${Math.random()}` };
      model.send({ type: `upload:${purpose}`, name: file.name, size: file.size, transfer: chosen.transfer });
      input.value = "";
    });
  }
  model.on("msg:custom", ({ type, transfer, start, end }) => {
    if (type !== "part-wanted" || transfer !== chosen?.transfer) return;
    const { file } = chosen;
    file.slice(start, end).arrayBuffer().then(
      (part) => model.send({ type: "part", transfer, start }, undefined, [part]),
      () => model.send({ type: "incomplete", transfer, name: file.name }),
    );
  });
}

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  // Once for the model, so that a dashboard shown twice still downloads one file.
  initialize({ model }) {
    let parts = [];
    model.on("msg:custom", (message, buffers) => {
      if (message.type === "download-part") parts = message.start ? [...parts, ...buffers] : [...buffers];
      if (message.type === "download") download(model, message, parts.splice(0));
      if (message.type === "copy") copy(model, message.url ?? linkTo(message.fragment));
    });
  },
  render({ model, el, signal }) {
    findApp(el, signal).then((root) => {
      if (!root) return;
      wireUploads(model, root, el, signal);
      if (!standalone) return;
      root.role = "main";
      document.body.classList.add("bolt-standalone");
    });
  },
};
