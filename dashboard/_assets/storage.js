// The work is kept per tab. A load table can outgrow sessionStorage, so it goes into IndexedDB.
const SAVED = `boltcore:${location.pathname}`;
const TABLES_KEPT = 12;

function inTables(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("boltcore", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("tables");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("tables", mode);
      const request = use(transaction.objectStore("tables"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

function savedWork() {
  try {
    return JSON.parse(sessionStorage.getItem(SAVED));
  } catch {
    return null;
  }
}

async function savedTable(saved) {
  if (!saved?.loadsKey) return [];
  const table = await inTables("readonly", (store) => store.get(saved.loadsKey)).then((blob) => blob.arrayBuffer()).catch(() => null);
  return table ? [table] : [];
}

// The address is noted with the work, so that a reload can be told from a new link.
function setAddress({ fragment }) {
  const query = new URLSearchParams(location.search);
  for (const spent of ["token", "lesson", "practice"]) query.delete(spent);
  history.replaceState(null, "", `${location.pathname}${query.size ? `?${query}` : ""}#${fragment}`);
  if (savedWork()) sessionStorage.setItem(SAVED, JSON.stringify({ ...savedWork(), fragment }));
}

async function keepWork({ review, view, hasLoads }, parts) {
  const table = parts.length ? new Blob(parts) : null;
  const loadsKey = table ? `${Date.now()}-${Math.random()}` : hasLoads ? savedWork()?.loadsKey : null;
  sessionStorage.setItem(SAVED, JSON.stringify({ review, fragment: location.hash.slice(1), view, loadsKey }));
  if (!table) return;
  await inTables("readwrite", (store) => {
    store.getAllKeys().onsuccess = ({ target }) => target.result.slice(0, -TABLES_KEPT).forEach((key) => store.delete(key));
    return store.put(table, loadsKey);
  });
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

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  initialize({ model }) {
    const parts = [];
    model.on("msg:custom", (message, buffers) => {
      if (message.type === "keep-part") parts.push(...buffers);
      if (message.type === "keep") keepWork(message, parts.splice(0)).catch(() => model.send({ type: "unkept" }));
      if (message.type === "address") setAddress(message);
    });
  },
  render({ model, el, signal }) {
    findApp(el, signal).then(async (root) => {
      if (!root) return;
      if (!document.body.dataset.voila) return;
      model.on("msg:custom", (message) => {
        if (message.type === "ready") root.dataset.ready = "";
      });
      while (!signal.aborted && root.querySelectorAll(".bolt-slider .noUi-handle").length < 4) {
        await new Promise((resolve) => setTimeout(resolve, 15));
      }
      await restoreWork(model, root, signal);
    });
  },
};
