// The widget's entry points. The other scripts in this folder are joined to this one.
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

async function until(found, signal) {
  while (!signal.aborted && !found()) await new Promise((resolve) => setTimeout(resolve, 15));
  return found();
}

async function restoreWork(model, root, signal) {
  const saved = savedWork();
  const query = new URLSearchParams(location.search);
  const asked = ["lesson", "practice"].find((key) => query.has(key));
  const fragment = location.hash.slice(1) || (asked ? `${asked}=${encodeURIComponent(query.get(asked))}` : "");
  if (!saved && !fragment) root.dataset.ready = "";
  model.send({ type: "hello", fragment, saved }, undefined, await savedTable(saved));
  addEventListener("hashchange", () => model.send({ type: "link", fragment: location.hash.slice(1) }), { signal });
}

async function start(model, el, signal) {
  const root = await until(() => el.closest(".bolt-app"), signal);
  if (!root) return;
  const banner = Object.assign(document.createElement("div"), { role: "alert", hidden: true });
  banner.innerHTML = "<span></span><button>Reload</button>";
  banner.lastChild.onclick = () => location.reload();
  el.append(banner);
  if (standalone) {
    root.role = "main";
    document.body.classList.add("bolt-standalone");
  }
  model.on("msg:custom", (message) => {
    if (message.type === "ready") root.dataset.ready = "";
  });
  watchConnection(model, root, banner, standalone, signal);
  wireSliders(model, root, signal);
  wireActions(model, root, standalone ? document : root, signal);
  wireUploads(model, root, el, signal);
  keepPolished(root, signal);
  await until(() => root.querySelectorAll(".bolt-slider .noUi-handle").length === 4, signal);
  polish(root);
  if (standalone) await restoreWork(model, root, signal);
}

export default {
  // Once for the model, so that a dashboard shown twice still downloads one file.
  initialize({ model }) {
    const parts = [];
    model.on("msg:custom", (message, buffers) => {
      if (message.type === "part") parts.push(...buffers);
      if (message.type === "download") download(message, parts.splice(0));
      if (message.type === "keep") keepWork(message, parts.splice(0)).catch(() => model.send({ type: "unkept" }));
      if (message.type === "address") setAddress(message);
      if (message.type === "copy") copyLink(model, message.fragment);
    });
  },
  render({ model, el }) {
    const stop = new AbortController();
    start(model, el, stop.signal);
    return () => stop.abort();
  },
};
