// Adds what the stock widgets leave out as they appear: names and states for screen readers, and formulas that fit.
function nameSliders(root) {
  for (const slider of root.querySelectorAll(".widget-slider")) {
    const handle = slider.querySelector(".noUi-handle");
    const name = slider.querySelector(".widget-label")?.textContent;
    if (!handle || !name || handle.getAttribute("aria-label") === name) continue;
    handle.setAttribute("aria-label", name);
    const box = slider.querySelector(".widget-readout");
    if (!box.isContentEditable) continue;
    box.setAttribute("role", "textbox");
    box.setAttribute("aria-label", `${name}, typed`);
  }
}

function markPressed(root) {
  for (const button of root.querySelectorAll(".widget-toggle-button")) {
    const pressed = String(button.classList.contains("mod-active"));
    if (button.getAttribute("aria-pressed") !== pressed) button.setAttribute("aria-pressed", pressed);
  }
}

// A long formula shrinks to the line, as far as it stays readable. Beyond that it scrolls.
function fitFormulas(root) {
  for (const area of root.querySelectorAll(".bolt-math")) {
    const widest = Math.max(1, ...[...area.querySelectorAll("mjx-math")].map((each) => each.offsetWidth));
    const fit = Number(area.style.getPropertyValue("--fit") || 1);
    const next = Math.min(Math.max((0.94 * fit * area.firstChild.clientWidth) / widest, 0.62), 1);
    if (widest > 1 && (next < fit - 0.015 || next > fit + 0.05)) area.style.setProperty("--fit", next);
  }
}

function complete(root) {
  nameSliders(root);
  markPressed(root);
  fitFormulas(root);
  for (const area of root.querySelectorAll(".bolt-scroll:not([tabindex])")) area.tabIndex = 0;
}

async function start(el, signal) {
  // A view is drawn before it is put on the page.
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  if (signal.aborted) return;
  const root = el.closest(".bolt-app");
  let waiting = null;
  const soon = () => {
    waiting ??= setTimeout(() => {
      waiting = null;
      complete(root);
    }, 100);
  };
  const observer = new MutationObserver(soon);
  observer.observe(root, { childList: true, subtree: true, attributeFilter: ["class"] });
  signal.addEventListener("abort", () => observer.disconnect());
  complete(root);
}

export default {
  render({ el, signal }) {
    start(el, signal);
  },
};
