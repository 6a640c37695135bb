// Old numbers must never pass for current ones. Silence dims them, and a lost connection is mended or reported.
const standalone = Boolean(document.body.dataset.voila);

// Silence is counted in ticks, so that the time a page spends asleep or drawing is not blamed on the network.
const TICK = 250; // ms
const ticks = (seconds) => (seconds * 1000) / TICK;
const PING_EVERY = ticks(3);
const DIM_AFTER = ticks(1.5);
const BANNER_AFTER = ticks(4);
const NEW_SOCKET_AFTER = ticks(12);
const PATIENCE_WHEN_BUSY = ticks(90);
const PATIENCE_AFTER_WORK = ticks(10);
const ADMIT_FAILURE_AFTER = ticks(30);
const PROBE_EVERY = ticks(2);
const ASLEEP_AFTER = 10000; // ms without a tick in view
const LEAVING_TAKES = 30000; // ms at most
const MOST_RELOADS = 3;
const RELOADS_COUNT_FOR = 120000; // ms
const RELOADS = `boltcore:${location.pathname}:reloads`;
const REPEATABLE = ["ping", "shown", "resumed", "part"]; // messages whose loss does no harm
const OUT_OF_DATE = "The numbers shown may be out of date.";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// The reloads that this tab has made by itself, and what to tell the user after the last.
function pastReloads() {
  try {
    return JSON.parse(sessionStorage.getItem(RELOADS)) ?? { times: [] };
  } catch {
    return null;
  }
}

function noteReloads(reloads) {
  try {
    sessionStorage.setItem(RELOADS, JSON.stringify(reloads));
    return true;
  } catch {
    return false;
  }
}

// Whether the server still has this page's kernel: "alive", "gone" or "unreachable".
async function probe(kernel) {
  try {
    const url = `${kernel.serverSettings.baseUrl}api/kernels/${kernel.id}`;
    const { status } = await fetch(url, { cache: "no-store", redirect: "manual", signal: AbortSignal.timeout(6000) });
    if (status === 200) return "alive";
    // Status 0 is a redirect to a login, and 424 is a hub's word for a server that it has stopped.
    return [0, 401, 403, 404, 424].includes(status) ? "gone" : "unreachable";
  } catch {
    return "unreachable";
  }
}

class Watch {
  id = Math.random(); // a notebook can show one dashboard twice, and each view hears both answers
  clock = 0;
  tickedAt = Date.now();
  pings = 0;
  answered = 0;
  askedAt = 0;
  waitingSince = null; // when the oldest ping without an answer was sent
  heardAt = 0; // when the kernel last sent anything at all
  touched = false;
  inDoubt = false; // after sleep, until the kernel has answered
  busy = "";
  isFinishing = false; // from the end of long work until the kernel answers: it still has the results to draw
  progress = "";
  news = { text: "", until: 0 };

  droppedAt = null; // set from a drop until the page and the kernel agree again
  drops = 0;
  unconfirmed = new Set(); // ids of messages that the kernel has not finished
  sent = 0;
  kernelIsGone = false;
  serverIsAway = false;
  probedAt = -Infinity;
  newestProbe = -Infinity; // when the latest probe that has ended was sent
  socketAt = -Infinity;
  newSockets = 0;
  reloading = false;
  gaveUp = false;
  leftAt = -Infinity;

  constructor(model, root, banner, signal) {
    Object.assign(this, { model, root, banner, signal, kernel: model.widget_manager?.kernel });
    model.on("msg:custom", (message) => this.receive(message));
    this.listen(this.kernel?.connectionStatusChanged, (status) => this.connectionChanged(status));
    this.listen(this.kernel?.statusChanged, (status) => {
      this.kernelIsGone ||= ["dead", "restarting", "autorestarting"].includes(status);
    });
    this.listen(this.kernel?.anyMessage, (event) => this.track(event));
    for (const kind of ["pointerdown", "pointerup", "keydown"]) {
      root.addEventListener(kind, () => (this.touched = true), { signal, capture: true });
    }
    document.addEventListener("visibilitychange", () => this.tick(), { signal });
    addEventListener("beforeunload", () => (this.leftAt = Date.now()), { signal });
    const timer = setInterval(() => this.tick(), TICK);
    signal.addEventListener("abort", () => clearInterval(timer));

    const reloads = standalone ? pastReloads() : null;
    if (reloads?.news) {
      this.news = { text: reloads.news, until: ticks(15) };
      noteReloads({ times: reloads.times });
    }
    this.send({ type: "shown" });
  }

  listen(source, handler) {
    const slot = (_, value) => handler(value);
    source?.connect(slot);
    this.signal.addEventListener("abort", () => source?.disconnect(slot));
  }

  send(message) {
    try {
      this.model.send(message);
    } catch {
      this.kernelIsGone = true;
    }
  }

  ping() {
    this.askedAt = this.clock;
    this.waitingSince ??= this.clock;
    this.send({ type: "ping", watch: this.id, number: ++this.pings });
    return this.pings;
  }

  receive(message) {
    if (message.type === "pong" && message.watch === this.id) {
      this.answered = message.number;
      this.waitingSince = this.answered < this.pings ? this.askedAt : null;
      this.inDoubt = this.serverIsAway = this.isFinishing = false;
      this.busy = ""; // a kernel that answers is not busy, even if the word of that was lost
    }
    if (message.type === "busy") {
      this.busy = message.text;
      this.isFinishing = !message.text;
      if (this.waitingSince !== null) this.waitingSince = this.clock;
    }
    if (message.type === "progress") this.progress = message.text;
    if (message.type === "shown?" && this.droppedAt === null) this.send({ type: "shown" });
    this.show();
  }

  track({ msg, direction }) {
    if (direction === "recv") {
      this.heardAt = this.clock;
      const isEditDone = msg.content.execution_state === "idle" && this.unconfirmed.delete(msg.parent_header.msg_id);
      if (isEditDone && !this.unconfirmed.size) this.touched = false; // the answer does for a ping
      return;
    }
    const { method, content } = msg.content.data ?? {};
    if (method === "update" || (method === "custom" && !REPEATABLE.includes(content?.type))) {
      this.unconfirmed.add(msg.header.msg_id);
      this.sent += 1;
    }
  }

  get silence() {
    return this.waitingSince === null ? 0 : this.clock - this.waitingSince;
  }

  get isLost() {
    if (this.droppedAt !== null || this.kernelIsGone || this.serverIsAway || this.gaveUp || this.reloading) return true;
    if (this.busy) return this.silence > PATIENCE_WHEN_BUSY;
    return this.silence > (this.isFinishing ? PATIENCE_AFTER_WORK : BANNER_AFTER);
  }

  tick() {
    if (document.hidden) return;
    this.clock += 1;
    const slept = standalone && Date.now() - this.tickedAt > ASLEEP_AFTER;
    this.tickedAt = Date.now();
    this.inDoubt ||= slept;
    // In a notebook the kernel is the user's own, so it is only asked while the dashboard is in use.
    const isDue = standalone && this.clock - this.askedAt >= PING_EVERY;
    if (this.waitingSince === null && (this.touched || slept || isDue)) {
      this.touched = false;
      this.ping();
    }
    if (standalone && this.kernel && (this.isLost || slept || this.silence > BANNER_AFTER)) this.recover();
    this.show();
  }

  // Probes overlap, since one that the browser sends over a dead connection only ends by timing out.
  async recover() {
    if (this.reloading || this.gaveUp || this.clock - this.probedAt < PROBE_EVERY) return;
    const { clock, answered } = this;
    this.probedAt = clock;
    const found = await probe(this.kernel);
    if (clock < this.newestProbe || this.reloading) return;
    this.newestProbe = clock;
    const wasAway = this.serverIsAway;
    this.serverIsAway = found === "unreachable" && answered === this.answered;
    if (found === "unreachable") return;
    this.kernelIsGone ||= this.kernel.isDisposed;
    if (found === "gone" || this.kernelIsGone) return this.reload("The calculation had stopped, and was started again.");
    if (this.needsNewSocket(wasAway)) {
      this.socketAt = this.clock;
      this.newSockets += 1;
      this.kernel.reconnect().catch(() => {}); // the next probe tries again
    }
  }

  // A socket can die without closing, as when a phone changes networks. Each try gets longer, for a slow one.
  needsNewSocket(serverWasAway) {
    if (this.clock - this.socketAt < ticks(Math.min(5 * this.newSockets, 30))) return false;
    if (this.kernel.connectionStatus !== "connected") return true;
    const quiet = Math.min(this.silence, this.clock - this.heardAt);
    if (serverWasAway || this.inDoubt) return quiet > BANNER_AFTER;
    return quiet > (this.busy ? PATIENCE_WHEN_BUSY : NEW_SOCKET_AFTER);
  }

  connectionChanged(status) {
    this.drops += 1;
    this.droppedAt ??= this.clock;
    if (status === "connected") {
      this.heardAt = this.socketAt = this.clock;
      this.catchUp(this.drops);
    }
    this.show();
  }

  // Messages in either direction may have been lost with the old socket.
  async catchUp(drops) {
    const isCurrent = () => drops === this.drops && !this.signal.aborted;
    const roundTrip = async () => {
      const number = this.ping();
      while (isCurrent() && this.answered < number) await sleep(50);
      return isCurrent();
    };
    this.send({ type: "resumed" });
    // Some servers put an empty kernel in the place of one that died, and it would never answer.
    this.kernel.requestCommInfo({ target_name: "jupyter.widget" }).then(
      ({ content }) => (this.kernelIsGone ||= content.status === "ok" && !Object.keys(content.comms).length),
      () => {},
    );
    // The pause lets edits that were queued during the outage finish, with their charts.
    const started = this.clock;
    let sent;
    do {
      sent = this.sent;
      const earlier = [...this.unconfirmed];
      if (!(await roundTrip())) return;
      await sleep(700);
      if (!(await roundTrip())) return;
      // A widget whose message was lost waits for its answer for ever, so only a new page will do.
      const lostEdit = earlier.some((id) => this.unconfirmed.has(id));
      if (lostEdit) return this.reloadWithLatestWork();
      if (standalone && !(await this.fetchWidgets())) return isCurrent() && this.reloadWithLatestWork();
    } while (sent !== this.sent && this.clock - started < ticks(10));
    if (!isCurrent()) return;
    if (sent !== this.sent) return this.reloadWithLatestWork();
    this.droppedAt = null;
    this.newSockets = 0;
    this.send({ type: "shown" });
    this.show();
  }

  async fetchWidgets() {
    const manager = this.model.widget_manager;
    let restored = false;
    const note = () => (restored = true);
    manager.restored.connect(note);
    await Promise.race([manager.restoreWidgets(), sleep(30000)]);
    manager.restored.disconnect(note);
    return restored;
  }

  async reloadWithLatestWork() {
    for (let waited = 0; this.root.isKeeping && waited < 30000; waited += 100) await sleep(100);
    // The browser's own error page could not try again.
    if (standalone && (await probe(this.kernel)) === "unreachable") this.kernelIsGone = true;
    else this.reload("Connected again.");
  }

  reload(why) {
    // Voila stops the kernel as soon as the user sets off for another page, and a reload would call them back.
    if (Date.now() - this.leftAt < LEAVING_TAKES) {
      this.kernelIsGone = true;
      return;
    }
    const times = pastReloads()?.times.filter((time) => Date.now() - time < RELOADS_COUNT_FOR) ?? [];
    const caution = this.unconfirmed.size ? " Your last change may not have arrived, so please check it." : "";
    const mayReload = standalone && times.length < MOST_RELOADS;
    this.reloading = mayReload && noteReloads({ times: [...times, Date.now()], news: why + caution });
    this.gaveUp = !this.reloading;
    this.show();
    if (this.reloading) location.reload();
  }

  get problem() {
    if (!this.isLost) return "";
    if (!standalone) return `The calculation is not answering. ${OUT_OF_DATE} If this lasts, run the cell again.`;
    if (this.gaveUp) return `This page cannot reconnect by itself. ${OUT_OF_DATE} Reloading brings your work back.`;
    const lostFor = Math.max(this.silence, this.clock - (this.droppedAt ?? this.clock));
    if (this.serverIsAway && lostFor > ADMIT_FAILURE_AFTER) {
      return `The server cannot be reached. ${OUT_OF_DATE} Your work is kept in this tab, which keeps trying.`;
    }
    const isCut = this.droppedAt !== null || this.serverIsAway || this.kernelIsGone;
    return `${isCut ? "The connection is lost. Reconnecting…" : "Waiting for the server…"} ${OUT_OF_DATE}`;
  }

  show() {
    const { banner, root, problem } = this;
    root.toggleAttribute("data-lost", Boolean(problem));
    const isExcused = this.busy || this.isFinishing;
    const isBehind = this.silence > DIM_AFTER && (!isExcused || this.unconfirmed.size > 0);
    root.toggleAttribute("data-waiting", this.inDoubt || isBehind);
    const text = problem || this.busy || this.progress || (this.clock < this.news.until ? this.news.text : "");
    // A reload without a server would only bring up the browser's error page.
    const hidesReload = !(problem && standalone) || this.serverIsAway;
    if (banner.lastChild.hidden !== hidesReload) banner.lastChild.hidden = hidesReload;
    if (banner.firstChild.textContent === text) return;
    banner.firstChild.textContent = text;
    banner.className = problem ? "bolt-banner bolt-banner-lost" : "bolt-banner";
    banner.hidden = !text;
  }
}

export default {
  render({ model, el, signal }) {
    const banner = Object.assign(document.createElement("div"), { role: "alert", hidden: true });
    const reload = Object.assign(document.createElement("button"), { textContent: "Reload", onclick: () => location.reload() });
    banner.append(document.createElement("span"), reload);
    el.append(banner);
    // A view is drawn before it is put on the page.
    const waiting = setInterval(() => {
      const root = el.closest(".bolt-app");
      if (root || signal.aborted) clearInterval(waiting);
      if (root && !signal.aborted) new Watch(model, root, banner, signal);
    }, 15);
  },
};
