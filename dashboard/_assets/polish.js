// Mends the stock widgets as they appear: in-place HTML updates, names for screen readers, formulas that fit.
function patch(shown, wanted) {
  const nodes = [...wanted.childNodes];
  while (shown.childNodes.length > nodes.length) shown.lastChild.remove();
  nodes.forEach((node, index) => {
    const old = shown.childNodes[index];
    if (!old) shown.append(node);
    else if (old.isEqualNode(node)) return;
    else if (old.nodeName !== node.nodeName || old.nodeName === "INPUT") old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue = node.nodeValue;
    else {
      for (const name of old.getAttributeNames()) if (!node.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of node.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      patch(old, node);
    }
  });
}

// Replacing all of the HTML would lay it out again, drop the keyboard's focus and swallow a click in progress.
function updateInPlace(content) {
  const { get } = Object.getOwnPropertyDescriptor(Element.prototype, "innerHTML");
  const set = (innerHTML) => patch(content, Object.assign(document.createElement("template"), { innerHTML }).content);
  Object.defineProperty(content, "innerHTML", { get, set });
}

function polish(root) {
  for (const content of root.querySelectorAll(".widget-html-content")) {
    if (!Object.hasOwn(content, "innerHTML")) updateInPlace(content);
  }
  for (const slider of root.querySelectorAll(".widget-slider:not([data-polished])")) {
    const handle = slider.querySelector(".noUi-handle");
    const name = slider.querySelector(".widget-label")?.textContent;
    if (!handle || !name) continue;
    slider.dataset.polished = "";
    handle.setAttribute("aria-label", name);
    const box = slider.querySelector(".widget-readout");
    if (box.isContentEditable) Object.assign(box, { role: "textbox", ariaLabel: `${name}, typed` });
    // Without rounding, setting 0.3 from Python comes back as an edit to 0.30000000000000004.
    slider.querySelector(".noUi-target").noUiSlider.updateOptions({ format: { from: Number, to: (value) => +value.toFixed(6) } }, false);
  }
  // A long formula shrinks to the line, as far as it stays readable. Beyond that it scrolls.
  for (const area of root.querySelectorAll(".bolt-math")) {
    const widest = Math.max(1, ...[...area.querySelectorAll("mjx-math")].map((each) => each.offsetWidth));
    const fit = Number(area.style.getPropertyValue("--fit") || 1);
    const next = Math.min(Math.max((0.94 * fit * area.lastChild.clientWidth) / widest, 0.62), 1);
    if (widest > 1 && (next < fit - 0.015 || next > fit + 0.05)) area.style.setProperty("--fit", next);
  }
  for (const area of root.querySelectorAll(".bolt-scroll:not([tabindex])")) area.tabIndex = 0;
  for (const button of root.querySelectorAll(".widget-toggle-buttons button")) {
    const pressed = String(button.classList.contains("mod-active"));
    if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
  }
}

function keepPolished(root, signal) {
  let waiting = null;
  const soon = () => {
    waiting ??= setTimeout(() => {
      waiting = null;
      polish(root);
    }, 150);
  };
  const observer = new MutationObserver(soon);
  observer.observe(root, { childList: true, subtree: true });
  root.addEventListener("click", soon, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  render({ el, signal }) {
    findApp(el, signal).then(async (root) => {
      if (!root) return;
      keepPolished(root, signal);
      while (!signal.aborted && root.querySelectorAll(".bolt-slider .noUi-handle").length < 4) {
        await new Promise((resolve) => setTimeout(resolve, 15));
      }
      polish(root);
    });
  },
};
