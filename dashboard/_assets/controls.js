// What the stock widgets lack: typed values read by the engine, whole-drag undo, clicks in HTML, menus.
function wireSliders(model, root, signal) {
  const options = { signal, capture: true };
  const shown = new WeakMap();
  const readout = (event) => event.target.closest?.(".bolt-slider .widget-readout");

  // These messages can overtake the handle's last move, so they name it, and the kernel drops it when it comes.
  // That lasts until the handle is taken again.
  const overruled = new WeakSet();
  const overrule = (slider, message) => {
    overruled.add(slider);
    const handleAt = slider.querySelector(".noUi-target")?.noUiSlider.get(true);
    model.send({ ...message, slider: [...slider.classList], handleAt });
  };
  const take = (event) => {
    const slider = event.target.closest(".slider-container")?.closest(".bolt-slider");
    if (slider && overruled.delete(slider)) model.send({ type: "slider-taken", slider: [...slider.classList] });
  };
  for (const kind of ["pointerdown", "keydown"]) root.addEventListener(kind, take, options);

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
    overrule(box.closest(".bolt-slider"), { type: "typed", text });
  };
  root.addEventListener("beforeinput", (event) => {
    const box = readout(event);
    if (box && !shown.has(box)) shown.set(box, box.textContent);
  }, options);
  root.addEventListener("focusin", (event) => readout(event) && getSelection().selectAllChildren(event.target), options);
  for (const kind of ["keydown", "blur", "focusout"]) root.addEventListener(kind, commit, options);

  // The stock Home and End keys go to the ends that the track had when it was first drawn.
  root.addEventListener("keydown", (event) => {
    const slider = event.target.closest(".noUi-handle")?.closest(".bolt-slider");
    if (!slider || !["Home", "End"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    overrule(slider, { type: "track-end", isHigh: event.key === "End" });
  }, options);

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

function wireActions(model, root, keyboard, signal) {
  root.addEventListener("click", (event) => {
    const source = event.target.closest("[data-action]");
    if (source) model.send({ type: `action:${source.dataset.action}`, arg: source.dataset.arg });
  }, { signal });
  keyboard.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.target.closest("input, textarea, [contenteditable=true]")) return;
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    model.send({ type: `action:${action}` });
  }, { signal });
}

// A menu is a native popover, which gives it Escape and closing on a click elsewhere. This ties it to its button.
function wireMenus(root, signal) {
  const tie = (event) => {
    const button = event.target.closest(".bolt-menu-button");
    if (button) button.popoverTargetElement = button.nextElementSibling;
  };
  const place = ({ target: menu, newState }) => {
    if (newState !== "open" || !menu.matches(".bolt-popover")) return;
    const button = menu.previousElementSibling.getBoundingClientRect();
    const page = document.documentElement.clientWidth;
    const width = Math.min(parseFloat(getComputedStyle(menu).width), page - 16);
    const left = Math.max(8, Math.min(button.right - width, page - width - 8));
    menu.style.inset = `${button.bottom + 6}px auto auto ${left}px`;
    menu.style.maxHeight = `${innerHeight - button.bottom - 16}px`;
  };
  for (const kind of ["pointerdown", "click"]) root.addEventListener(kind, tie, { signal, capture: true });
  root.addEventListener("beforetoggle", place, { signal, capture: true });
  root.addEventListener("click", (event) => event.target.closest("button")?.closest(".bolt-popover")?.hidePopover(), { signal });
}

// On a phone the docked sliders make way for the keyboard.
function wireTyping(root, signal) {
  const mark = ({ type, target }) => {
    if (target.matches(".bolt-field :is(input, textarea)")) root.querySelector(".bolt-sliders").toggleAttribute("data-typing", type === "focusin");
  };
  for (const kind of ["focusin", "focusout"]) root.addEventListener(kind, mark, { signal });
}

// The field may be in a view that is still being built.
async function focusField(root, name) {
  for (let tries = 0; tries < 100; tries++) {
    const inputs = root.querySelectorAll(`.${CSS.escape(name)} :is(input, select, textarea, .noUi-handle, .widget-toggle-button, h2[tabindex])`);
    const input = [...inputs].find((each) => each.getClientRects().length);
    if (input) {
      input.focus({ focusVisible: true });
      return;
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

// A view is drawn before it is put on the page.
async function findApp(el, signal) {
  while (!signal.aborted && !el.closest(".bolt-app")) await new Promise((resolve) => setTimeout(resolve, 15));
  return el.closest(".bolt-app");
}

export default {
  render({ model, el, signal }) {
    findApp(el, signal).then((root) => {
      if (!root) return;
      wireSliders(model, root, signal);
      wireActions(model, root, document.body.dataset.voila ? document : root, signal);
      wireMenus(root, signal);
      wireTyping(root, signal);
      model.on("msg:custom", (message) => message.type === "focus" && focusField(root, message.class));
    });
  },
};
