// What the stock widgets lack: typed values read by the engine, whole-drag undo, names for screen readers.
function wireSliders(model, root, signal) {
  const options = { signal, capture: true };
  const shown = new WeakMap();
  const readout = (event) => event.target.closest?.(".bolt-slider .widget-readout");

  // The stock readout would take "0,6" for 0, and clamp 100 bolts to the end of the track without a word.
  const commit = (event) => {
    const box = readout(event);
    if (!box || (event.type === "keydown" && event.key !== "Enter")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!shown.has(box)) return;
    const text = box.textContent;
    box.textContent = shown.get(box);
    shown.delete(box);
    model.send({ type: "typed", slider: [...box.closest(".bolt-slider").classList], text });
  };
  root.addEventListener("beforeinput", (event) => {
    const box = readout(event);
    if (box && !shown.has(box)) shown.set(box, box.textContent);
  }, options);
  root.addEventListener("focusin", (event) => readout(event) && getSelection().selectAllChildren(event.target), options);
  for (const kind of ["keydown", "blur", "focusout"]) root.addEventListener(kind, commit, options);

  root.addEventListener("pointerdown", (event) => {
    if (!event.target.closest(".slider-container")) return;
    model.send({ type: "hold", held: true });
    const released = new AbortController();
    const release = () => {
      released.abort();
      model.send({ type: "hold", held: false });
    };
    for (const kind of ["pointerup", "pointercancel"]) addEventListener(kind, release, { signal: released.signal, capture: true });
  }, options);
}

function polish(root) {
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
  for (const area of root.querySelectorAll(".bolt-math:has(mjx-math)")) {
    const widest = Math.max(...[...area.querySelectorAll("mjx-math")].map((each) => each.offsetWidth));
    const fit = Number(area.style.getPropertyValue("--fit") || 1);
    const next = Math.min(Math.max((0.98 * fit * area.lastChild.clientWidth) / widest, 0.62), 1);
    if (next < fit - 0.015 || next > fit + 0.05) area.style.setProperty("--fit", next);
  }
  for (const area of root.querySelectorAll(".bolt-scroll:not([tabindex])")) area.tabIndex = 0;
  for (const button of root.querySelectorAll(".widget-toggle-buttons button")) {
    const pressed = String(button.classList.contains("mod-active"));
    if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
  }
}

function wireActions(model, root, keyboard, signal) {
  let focused = null;
  root.addEventListener("click", (event) => {
    const source = event.target.closest("[data-action]");
    if (source) {
      focused = { ...source.dataset };
      model.send({ type: `action:${source.dataset.action}`, arg: source.dataset.arg });
    }
    const picture = event.target.closest(".bolt-map .bqplot")?.querySelector("image");
    if (!picture) return;
    const { left, bottom, width, height } = picture.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / width, (bottom - event.clientY) / height];
    if (x >= 0 && x <= 1 && y >= 0 && y <= 1) model.send({ type: "map", x, y });
  }, { signal });
  keyboard.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.target.closest("input, textarea, [contenteditable=true]")) return;
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    model.send({ type: `action:${action}` });
  }, { signal });

  // Redrawn HTML drops the keyboard's focus, so it is handed back to the same button.
  let waiting = null;
  const observer = new MutationObserver(() => {
    if (focused && document.activeElement === document.body) {
      const same = (each) => each.dataset.action === focused.action && each.dataset.arg === focused.arg;
      [...root.querySelectorAll("button[data-action]")].find(same)?.focus({ preventScroll: true });
    }
    waiting ??= setTimeout(() => {
      waiting = null;
      focused = null;
      polish(root);
    }, 150);
  });
  observer.observe(root, { childList: true, subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());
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
