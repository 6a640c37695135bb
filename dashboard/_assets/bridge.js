// Downloads, uploads and the clipboard.
const standalone = Boolean(document.body.dataset.voila);

function download({ name, media }, buffers) {
  const href = URL.createObjectURL(new Blob(buffers, { type: media }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function copyLink(model, fragment) {
  // Under JupyterHub, a link must lead each reader to their own server. A notebook has no page to link to.
  const path = location.pathname.replace(/\/user\/[^/]+\//, "/hub/user-redirect/");
  const url = `${standalone ? location.origin + path : "http://localhost:8866/"}#${fragment}`;
  const ok = await navigator.clipboard?.writeText(url).then(() => true, () => false);
  model.send({ type: "copied", url, ok });
}

function wireUploads(model, root, holder, signal) {
  for (const [purpose, accept] of [["review", ".json"], ["loads", ".csv,.tsv,.txt,.xlsx"]]) {
    const input = Object.assign(document.createElement("input"), { type: "file", accept, hidden: true });
    holder.append(input);
    root.addEventListener("click", (event) => event.target.closest(`.bolt-upload-${purpose}`) && input.click(), { signal });
    input.addEventListener("change", async () => {
      const [file] = input.files;
      if (!file) return;
      // An oversized message would close the socket without a word, so only its size is sent.
      const contents = file.size > model.get("largest_upload") ? [] : [await file.arrayBuffer()];
      model.send({ type: `upload:${purpose}`, name: file.name, size: file.size }, undefined, contents);
      input.value = "";
    });
  }
}

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  // Once for the model, so that a dashboard shown twice still downloads one file.
  initialize({ model }) {
    const parts = [];
    model.on("msg:custom", (message, buffers) => {
      if (message.type === "download-part") parts.push(...buffers);
      if (message.type === "download") download(message, parts.splice(0));
      if (message.type === "copy") copyLink(model, message.fragment);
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
