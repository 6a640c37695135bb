// The browser holds the work. A tab's own is in sessionStorage, and a copy in localStorage outlives the tab.
// A load table can outgrow both, so it goes into IndexedDB. When nothing may outlive the tab, all is in sessionStorage.
const SAVED = `boltcore:${location.pathname}`;
const TAB = `${SAVED}:tab`;
const TAB_TABLE = `${SAVED}:table`;
const REMEMBERED = `${SAVED}:remembered`;
const COPY = `${SAVED}:copy:`;
const COPIES_KEPT = 12;

const newId = () => `${Date.now()}-${Math.random().toString(36).slice(2)}`;

// A browser that blocks storage throws at the very mention of it, so each store is named and not passed.
function read(store, key) {
  try {
    return JSON.parse(window[store].getItem(key));
  } catch {
    return null;
  }
}

function write(store, key, value) {
  window[store].setItem(key, JSON.stringify(value));
}

function keysOf(store) {
  try {
    return Object.keys(window[store]);
  } catch {
    return [];
  }
}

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

// Opening the database would create it.
async function hasDatabase() {
  const found = await indexedDB.databases?.().catch(() => []);
  return found?.some(({ name }) => name === "boltcore") ?? true;
}

async function findTable(key) {
  const own = read("sessionStorage", TAB_TABLE);
  if (own?.key === key) return new Blob([Uint8Array.from(atob(own.base64), (letter) => letter.charCodeAt(0))]);
  return (await hasDatabase()) ? inTables("readonly", (store) => store.get(key)).catch(() => null) : null;
}

function toBase64(blob) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.readAsDataURL(blob);
  });
}

// Removes the tables that no stored work uses, on any page of this site.
async function dropUnusedTables(maySpare = () => false) {
  if (!(await hasDatabase())) return;
  await inTables("readwrite", (store) => {
    const request = store.getAllKeys();
    request.onsuccess = () => {
      const copies = keysOf("localStorage").filter((key) => /^boltcore:.*:copy:/.test(key));
      const used = copies.map((key) => read("localStorage", key)?.loadsKey);
      for (const key of request.result) if (!used.includes(key) && !maySpare(key)) store.delete(key);
    };
    return request;
  });
}

// Release 1.0 named a table by its time and a fraction, and kept no copy of the work. Its tab may still be open.
function isRecentFromFirstRelease(key) {
  return /^\d+-0\./.test(key) && Date.now() - parseInt(key, 10) < 7 * 24 * 3600 * 1000;
}

// Newest first.
function storedCopies() {
  return keysOf("localStorage")
    .filter((key) => key.startsWith(COPY))
    .map((key) => ({ ...read("localStorage", key), key }))
    .filter((copy) => typeof copy.review === "string")
    .sort((first, second) => second.time - first.time);
}

function removeStored(prefix, but = null) {
  for (const key of keysOf("localStorage")) if (key.startsWith(prefix) && key !== but) localStorage.removeItem(key);
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function describe({ name, time, loadsKey }) {
  const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return `${name || "Unnamed joint"}${loadsKey ? ", with its load table" : ""} (${when})`;
}

class Store {
  queue = Promise.resolve();
  waiting = 0;
  parts = [];
  outgoing = null;
  wantedTable = null;
  refusedTable = null;
  offer = null;

  constructor(model, root, holder, signal) {
    Object.assign(this, { model, root, holder });
    this.tab = { notes: {}, ...read("sessionStorage", TAB) };
    // A duplicated tab inherits sessionStorage, and must not write over the copy of the tab that is still open.
    if (read("localStorage", this.tab.copy)?.closed !== true) this.tab.copy = COPY + newId();
    model.on("msg:custom", (message, buffers) => this.receive(message, buffers));
    addEventListener("hashchange", () => model.send({ type: "link", fragment: location.hash.slice(1) }), { signal });
    addEventListener("pagehide", () => this.closeCopy(), { signal });
    // Another tab may have forgotten the table that this one needs for a reload.
    addEventListener("focus", () => this.inTurn(() => this.checkTable()), { signal });
  }

  get outlivesTab() {
    return !this.model.get("keep_nothing") && !this.tab.forgotten;
  }

  // Steps run one after another. The mark on the page keeps an automatic reload from cutting them short.
  inTurn(step) {
    this.waiting += 1;
    this.root.isKeeping = true; // not an attribute, which would restyle the whole page at each move
    this.queue = this.queue
      .then(step)
      .catch(() => this.model.send({ type: "unkept" }))
      .then(() => (this.root.isKeeping = --this.waiting > 0 || this.wantedTable !== null));
  }

  receive(message, buffers) {
    if (message.type === "keep-part") this.parts = message.start ? [...this.parts, ...buffers] : [...buffers];
    if (message.type === "keep") {
      const table = new Blob(this.parts.splice(0));
      this.inTurn(() => this.keep(message, table.size && table.size === message.size ? table : null));
    }
    if (message.type === "address") this.inTurn(() => this.setAddress(message.fragment));
    if (message.type === "remember") this.inTurn(() => this.remember(message));
    if (message.type === "tab-notes") this.inTurn(() => this.noteInTab({ notes: message.notes }));
    if (message.type === "new-work") this.inTurn(() => this.startNewCopy());
    if (message.type === "forget") this.inTurn(() => this.forgetAll());
    if (message.type === "part-wanted") this.sendPart(message);
    if (message.type === "ready") this.root.dataset.ready = "";
  }

  async greet() {
    const saved = read("sessionStorage", SAVED);
    const query = new URLSearchParams(location.search);
    const asked = ["lesson", "practice"].find((key) => query.has(key));
    const fragment = location.hash.slice(1) || (asked ? `${asked}=${encodeURIComponent(query.get(asked))}` : "");
    if (!saved && !fragment) this.root.dataset.ready = "";
    const remembered = read(this.outlivesTab ? "localStorage" : "sessionStorage", REMEMBERED);
    const address = location.origin + location.pathname;
    await this.sendWork({ type: "hello", fragment, address, remembered, notes: this.tab.notes }, saved);
    if (this.model.get("keep_nothing")) {
      await this.moveIntoTab(saved?.loadsKey).catch(() => {});
      return;
    }
    const hasOwnWork = saved && saved.isOwn !== false;
    const cameForDesign = !fragment || fragment.startsWith("design=");
    if (!hasOwnWork && cameForDesign && !this.tab.answeredOffer) this.offerCopies();
  }

  // The kernel asks for the table in parts.
  async sendWork(message, saved) {
    const stored = saved?.loadsKey ? await findTable(saved.loadsKey) : null;
    const table = await stored?.arrayBuffer().catch(() => null);
    this.outgoing = { table, transfer: newId() };
    const parts = table ? { transfer: this.outgoing.transfer, size: table.byteLength } : {};
    this.model.send({ ...message, saved, ...parts });
  }

  sendPart({ transfer, start, end }) {
    if (transfer !== this.outgoing?.transfer) return;
    this.model.send({ type: "part", transfer, start }, undefined, [this.outgoing.table.slice(start, end)]);
  }

  noteInTab(changes) {
    Object.assign(this.tab, changes);
    write("sessionStorage", TAB, this.tab);
  }

  async keep({ review, view, loadsKey, name, isOwn }, table) {
    const before = read("sessionStorage", SAVED)?.loadsKey;
    write("sessionStorage", SAVED, { review, fragment: location.hash.slice(1), view, loadsKey, isOwn });
    if (before !== loadsKey) sessionStorage.removeItem(TAB_TABLE);
    const droppedCopy = this.outlivesTab && this.keepCopy(isOwn ? { review, view, loadsKey, name } : null);
    if (table || this.wantedTable !== loadsKey) this.wantedTable = null;
    if (table) await this.keepTable(loadsKey, table);
    else await this.checkTable();
    if (this.outlivesTab && (droppedCopy || before !== loadsKey)) {
      await dropUnusedTables((key) => key === loadsKey || isRecentFromFirstRelease(key));
    }
  }

  // Returns whether that removed an older copy.
  keepCopy(work) {
    if (!work) {
      localStorage.removeItem(this.tab.copy);
      return false;
    }
    const others = storedCopies().filter((copy) => copy.key !== this.tab.copy);
    const isRepeated = (copy) => copy.closed && copy.review === work.review && copy.loadsKey === work.loadsKey;
    const dropped = others.filter((copy, index) => isRepeated(copy) || index >= COPIES_KEPT - 1);
    for (const { key } of dropped) localStorage.removeItem(key);
    write("localStorage", this.tab.copy, { ...work, time: Date.now() });
    this.noteInTab({});
    return dropped.length > 0;
  }

  async keepTable(key, table) {
    try {
      if (this.outlivesTab) await inTables("readwrite", (store) => store.put(table, key));
      else write("sessionStorage", TAB_TABLE, { key, base64: await toBase64(table) });
    } catch {
      this.refusedTable = key;
      this.model.send({ type: "unkept", table: true });
    }
  }

  async checkTable() {
    const key = read("sessionStorage", SAVED)?.loadsKey;
    if (!key || key === this.refusedTable || read("sessionStorage", TAB_TABLE)?.key === key) return;
    if (await findTable(key)) return;
    this.wantedTable = key;
    this.model.send({ type: "table-wanted" });
  }

  closeCopy() {
    const copy = read("localStorage", this.tab.copy);
    if (copy) write("localStorage", this.tab.copy, { ...copy, closed: true });
  }

  // What a link is about to replace stays on offer for a later visit.
  startNewCopy() {
    this.closeCopy();
    this.tab.copy = COPY + newId();
  }

  // The address is noted with the work, so that a reload can be told from a new link.
  setAddress(wanted) {
    // The browser's history outlives the tab too.
    const fragment = !this.outlivesTab && wanted.startsWith("design=") ? "" : wanted;
    const query = new URLSearchParams(location.search);
    for (const spent of ["token", "lesson", "practice"]) query.delete(spent);
    const search = query.size ? `?${query}` : "";
    history.replaceState(null, "", location.pathname + search + (fragment ? `#${fragment}` : ""));
    const saved = read("sessionStorage", SAVED);
    if (saved) write("sessionStorage", SAVED, { ...saved, fragment });
  }

  remember({ key, value }) {
    const store = this.outlivesTab ? "localStorage" : "sessionStorage";
    write(store, REMEMBERED, { ...read(store, REMEMBERED), [key]: value });
  }

  // Leaves nothing but what this tab needs for a reload.
  async moveIntoTab(loadsKey) {
    const table = loadsKey ? await findTable(loadsKey) : null;
    if (table) await this.keepTable(loadsKey, table);
    removeStored(COPY);
    removeStored(REMEMBERED);
    await dropUnusedTables();
  }

  async forgetAll() {
    this.offer?.remove();
    this.noteInTab({ forgotten: true });
    sessionStorage.removeItem(REMEMBERED);
    this.setAddress(location.hash.slice(1));
    await this.moveIntoTab(read("sessionStorage", SAVED)?.loadsKey);
    this.model.send({ type: "forgotten" });
  }

  async forgetOffered() {
    removeStored(COPY, this.tab.copy);
    await dropUnusedTables((key) => key === read("sessionStorage", SAVED)?.loadsKey);
  }

  restore(copy) {
    this.inTurn(async () => {
      this.startNewCopy();
      await this.sendWork({ type: "restore" }, copy);
    });
  }

  offerCopies() {
    const copies = storedCopies();
    if (!copies.length) return;
    const options = copies.map((copy) => element("option", {}, describe(copy)));
    const choice = element("select", { ariaLabel: "Stored work" }, ...options);
    const button = (label, className, action) => {
      const onclick = () => {
        this.offer.remove();
        this.inTurn(() => this.noteInTab({ answeredOffer: true }));
        action?.();
      };
      return element("button", { className, onclick }, label);
    };
    this.offer = element(
      "section",
      { className: "bolt-offer", ariaLabel: "Work from an earlier visit" },
      element("b", {}, "Pick up where you left off?"),
      copies.length > 1 ? choice : element("span", {}, describe(copies[0])),
      element(
        "div",
        {},
        button("Restore", "bolt-offer-main", () => this.restore(copies[choice.selectedIndex])),
        button(copies.length > 1 ? "Forget all" : "Forget it", "", () => this.inTurn(() => this.forgetOffered())),
        button("Not now", "", null),
      ),
    );
    this.holder.append(this.offer);
  }
}

async function start(model, el, signal) {
  // A slider that is still being drawn would miss the restored value.
  const isDrawn = () => el.closest(".bolt-app")?.querySelectorAll(".bolt-slider .noUi-handle").length >= 5;
  while (!signal.aborted && !isDrawn()) await new Promise((resolve) => setTimeout(resolve, 15));
  if (!signal.aborted) await new Store(model, el.closest(".bolt-app"), el, signal).greet();
}

export default {
  render({ model, el, signal }) {
    if (document.body.dataset.voila) start(model, el, signal); // in a notebook, the work belongs to the notebook
  },
};
