// Sees the page through its loading: keeps its kernel waiting, and starts again if the network cuts the load.
const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
const ASK_EVERY = 2500; // ms
const PATIENCE = 45000; // ms without a file arriving
const MOST_TRIES = 3;
const TRIES_KEY = "bolt-load-tries";

let progressAt = performance.now();
let hasFailed = false;
let leftAt = -Infinity;

// anywidget 0.11 gives a widget's script 2 s to start, and has no setting for that. A widget that takes longer, as on
// a busy phone, is still drawn but never hears from the kernel again, so its numbers would stay as they were.
const WIDGET_DEADLINE = 2000; // ms
const LONGER_DEADLINE = 600000; // ms
const timeoutSignal = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = (ms) => timeoutSignal(ms === WIDGET_DEADLINE ? LONGER_DEADLINE : ms);

// Once the dashboard is drawn, it watches the connection itself. It is ready when it has the visitor's work back.
const isDrawn = () => Boolean(document.querySelector(".bolt-app"));
const isReady = () => Boolean(document.querySelector(".bolt-app[data-ready]"));
const isLeaving = () => performance.now() - leftAt < PATIENCE;
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// The status of the answer, or 0 if none came.
async function ask(path) {
  try {
    const options = { cache: "no-store", priority: "high", signal: AbortSignal.timeout(15000) };
    return (await fetch(baseUrl + path, options)).status;
  } catch {
    return 0;
  }
}

// A browser that refuses storage cannot count its tries, so it is left to the button.
function mayTryAgain() {
  try {
    const tries = Number(sessionStorage.getItem(TRIES_KEY)) + 1;
    sessionStorage.setItem(TRIES_KEY, tries);
    return tries <= MOST_TRIES;
  } catch {
    return false;
  }
}

function forgetTries() {
  try {
    sessionStorage.removeItem(TRIES_KEY);
  } catch {
    // Then none were counted.
  }
}

async function say(text) {
  while (!document.getElementById("bolt-loading")?.querySelector("button")) await pause(50);
  const notice = document.getElementById("bolt-loading");
  notice.querySelector("span").textContent = text;
  Object.assign(notice.querySelector("button"), { hidden: false, onclick: () => location.reload() });
  notice.classList.toggle("bolt-late", isReady());
  notice.hidden = false;
}

async function fail() {
  if (hasFailed) return;
  hasFailed = true;
  // Leaving cuts the load too, and a reload now would cancel the visit to the next page.
  while (isLeaving()) await pause(500);
  if (isReady()) return say("Part of the page did not arrive, so a chart or a formula may be missing.");
  if (!mayTryAgain()) return say("The page could not be loaded. Please check your connection.");
  say("The connection was cut while the page loaded. Trying again…");
  // A reload with no network would leave the browser's own error page, which does not try again.
  do await pause(1000 + 2000 * Math.random());
  while ((await ask("health")) !== 200 || isLeaving());
  location.reload();
}

async function keepKernelWaiting() {
  while (!hasFailed && !isDrawn()) {
    const status = await ask(`api/kernels/${kernelId}`);
    if (document.hidden) progressAt = performance.now(); // a tab out of sight may not draw
    if (!isDrawn() && (status === 404 || performance.now() - progressAt > PATIENCE)) fail();
    await pause(ASK_EVERY);
  }
}

function leave(event) {
  if (isReady() && !hasFailed) forgetTries();
  if (event.persisted) return; // the page may come back as it is
  const form = new FormData();
  form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "");
  navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, form);
}

new PerformanceObserver((files) => {
  if (files.getEntries().some((each) => each.initiatorType !== "fetch")) progressAt = performance.now();
}).observe({ type: "resource" });

new MutationObserver((_, observer) => {
  if (!isDrawn()) return;
  observer.disconnect();
  if (hasFailed) return;
  document.getElementById("bolt-loading").hidden = true;
}).observe(document.documentElement, { subtree: true, childList: true });

addEventListener("error", (event) => event.target.matches?.("script[src], link[rel=stylesheet]") && fail(), true);
addEventListener("beforeunload", () => (leftAt = performance.now()));
addEventListener("pagehide", leave); // Voila's own beacon needs its scripts, and an event that phones do not send
keepKernelWaiting();
