// Old numbers must never pass for current ones, so silence from the kernel puts up a banner.
const PATIENCE = 4000;
const PATIENCE_WHEN_BUSY = 300000;

function watchConnection(model, root, banner, standalone, signal) {
  let askedAt = null;
  let busy = "";
  let lost = false;
  let touched = false;

  const show = () => {
    const silent = askedAt !== null && performance.now() - askedAt > (busy ? PATIENCE_WHEN_BUSY : PATIENCE);
    const problem = lost ? "The connection is lost." : silent ? "The calculation is not answering." : "";
    const advice = standalone ? "Reloading brings your work back." : "If the kernel has stopped, run the cell again.";
    const text = problem ? `${problem} The numbers below may be out of date. ${advice}` : busy;
    if (banner.firstChild.textContent === text) return;
    banner.firstChild.textContent = text;
    banner.className = problem ? "bolt-banner bolt-banner-lost" : "bolt-banner";
    banner.lastChild.hidden = !(problem && standalone);
    banner.hidden = !text;
    root.toggleAttribute("data-lost", Boolean(problem));
  };
  const ask = () => {
    if (askedAt !== null || lost) return;
    askedAt = performance.now();
    try {
      model.send({ type: "ping" });
    } catch {
      lost = true;
    }
  };
  const heard = (message) => {
    if (message.type === "busy") busy = message.text;
    if (message.type === "pong") askedAt = null;
    if (message.type === "busy" && askedAt !== null) askedAt = performance.now();
    show();
  };
  // Updates sent during an outage can be lost, so a connection that has dropped is not trusted again.
  const changed = (_, status) => {
    lost ||= ["connecting", "disconnected", "dead", "restarting", "autorestarting"].includes(status);
    show();
  };

  model.on("msg:custom", heard);
  const kernel = standalone ? model.widget_manager?.kernel : null;
  const signals = [kernel?.connectionStatusChanged, kernel?.statusChanged];
  signals.forEach((each) => each?.connect(changed));
  for (const kind of ["pointerdown", "keydown"]) root.addEventListener(kind, () => (touched = true), { signal, capture: true });
  let ticks = 0;
  const timer = setInterval(() => {
    // In a notebook the kernel is the user's own, so it is only asked while the dashboard is in use.
    if (touched || (standalone && !document.hidden && ++ticks % 3 === 0)) ask();
    touched = false;
    show();
  }, 1000);
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    model.off("msg:custom", heard);
    signals.forEach((each) => each?.disconnect(changed));
  });
}

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  render({ model, el, signal }) {
    findApp(el, signal).then(async (root) => {
      if (!root) return;
      const banner = Object.assign(document.createElement("div"), { role: "alert", hidden: true });
      banner.innerHTML = "<span></span><button>Reload</button>";
      banner.lastChild.onclick = () => location.reload();
      el.append(banner);
      watchConnection(model, root, banner, Boolean(document.body.dataset.voila), signal);
    });
  },
};
