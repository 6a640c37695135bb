// What the stock widgets lack: typed values read by the engine, whole-drag undo, clicks in HTML, uploads.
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

function wireActions(model, root, keyboard, signal) {
  root.addEventListener("click", (event) => {
    const source = event.target.closest("[data-action]");
    if (source) model.send({ type: `action:${source.dataset.action}`, arg: source.dataset.arg });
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
