// A chart card's pointer and buttons. It reports pixels; the kernel knows what they mean.
const REACH = 16; // pixels around a handle or a bolt that take hold of it
const LEAST_DRAG = 4; // pixels, below which a press is a click
const PHASE_TIME = 2200; // ms for each of the demonstration's four phases
const SAMPLE = "Highest preload"; // for the width of a typical letter

// Sends one message at a time, and then only the newest of those that waited, so that the kernel never falls behind.
function pacedSender(model) {
  let isBusy = false;
  let waiting = null;
  const send = (message) => {
    if (isBusy) waiting = message;
    else model.send(message);
    isBusy = true;
  };
  const done = () => {
    const next = waiting;
    [isBusy, waiting] = [false, null];
    if (next) send(next);
  };
  return { send, done, forget: () => (waiting = null) };
}

function reportSize(model, el) {
  const { width, height } = el.getBoundingClientRect();
  const { fontSize, fontFamily } = getComputedStyle(el);
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `500 100px ${fontFamily}`;
  const letter = pen.measureText(SAMPLE).width / 1320;
  model.send({ type: "size", width, height, em: parseFloat(fontSize), letter });
}

function showReading(el, { lines, marks, x, y }) {
  const [layer, tip] = el.children;
  layer.innerHTML = marks;
  tip.hidden = !lines.length;
  tip.replaceChildren(...lines.map(([text, color]) => {
    const line = Object.assign(document.createElement("div"), { textContent: text });
    if (color) line.style.borderLeft = `4px solid ${color}`;
    return line;
  }));
  const left = x + 14 + tip.offsetWidth < el.clientWidth ? x + 14 : x - 14 - tip.offsetWidth;
  tip.style.left = `${Math.max(left, 0)}px`;
  tip.style.top = `${Math.max(y - 12 - tip.offsetHeight, 0)}px`;
}

// The load's handle answers all along its upright line; a bolt answers near its center.
function targetAt(card, x, y) {
  const distances = [...card.querySelectorAll("[data-target]")].map(({ dataset }) => {
    const down = dataset.target === "load" ? 0 : y - dataset.y;
    return { ...dataset, distance: Math.hypot(x - dataset.x, down) };
  });
  return distances.filter((each) => each.distance < REACH).sort((a, b) => a.distance - b.distance)[0];
}

function wirePointer(model, card, el, paced, signal) {
  const hide = () => showReading(el, { lines: [], marks: "" });
  let press = null;
  const place = (event) => {
    const { left, top, width, height } = el.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    return { x, y, isInside: x >= 0 && y >= 0 && x < width && y < height };
  };
  const leave = () => {
    if (press || !el.dataset.hovered) return;
    delete el.dataset.hovered;
    hide();
    paced.send({ type: "leave" });
  };
  card.addEventListener("pointerdown", (event) => {
    const { x, y, isInside } = place(event);
    if (!isInside || event.button) return;
    press = { x, y, target: targetAt(card, x, y), isDragging: false };
    if (press.target) card.setPointerCapture(event.pointerId);
  }, { signal });
  card.addEventListener("pointermove", (event) => {
    const { x, y, isInside } = place(event);
    if (press?.target?.movable) {
      press.isDragging ||= Math.hypot(x - press.x, y - press.y) > LEAST_DRAG;
      if (!press.isDragging) return;
      delete el.dataset.hovered;
      hide();
      if (press.target.target === "load") paced.send({ type: "drag", x: Number(press.target.x) + x - press.x, y });
      else el.firstChild.innerHTML = `<circle class="bolt-carried" cx="${x}" cy="${y}" r="10"/>`;
    } else if (isInside) {
      const target = targetAt(card, x, y);
      card.dataset.cursor = target ? target.movable || "pointer" : "";
      el.dataset.hovered = "yes";
      paced.send({ type: "hover", x, y });
    } else leave();
  }, { signal });
  const release = (event) => {
    if (!press) return;
    const { target, isDragging, ...start } = press;
    const { x, y } = place(event);
    const isCanceled = event.type === "pointercancel";
    press = null;
    if (isDragging) {
      hide();
      paced.forget();
      const end = { x: Number(target.x) + x - start.x, y: Number(target.y) + y - start.y };
      model.send(isCanceled ? { type: "cancel" } : { type: "drop", target: target.target, ...end });
    } else if (!isCanceled) model.send({ type: "click", target: target?.target, x, y });
  };
  for (const kind of ["pointerup", "pointercancel"]) addEventListener(kind, release, { signal });
  card.addEventListener("pointerleave", leave, { signal });
}

async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

async function save({ name, kind, svg }) {
  const href = URL.createObjectURL(kind === "png" ? await asPng(svg) : new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function wireButtons(model, card, clock, signal) {
  card.addEventListener("click", (event) => {
    const { save: kind, play } = event.target.closest("button")?.dataset ?? {};
    if (kind) model.send({ type: "save", kind });
    if (!play) return;
    clock.start = performance.now();
    model.send({ type: "play", stepwise: matchMedia("(prefers-reduced-motion: reduce)").matches });
  }, { signal });
}

export default {
  // Once for the model, so that a chart shown twice still saves one file.
  initialize({ model }) {
    model.on("msg:custom", (message) => message.type === "file" && save(message));
  },
  render({ model, el }) {
    const stop = new AbortController();
    const paced = pacedSender(model);
    const clock = { start: null };
    el.innerHTML = '<svg aria-hidden="true"></svg><div class="bolt-tip" hidden></div>';
    model.on("msg:custom", (message) => {
      if (message.type === "reading" && el.dataset.hovered) showReading(el, message);
      if (message.type === "done") paced.done();
      if (message.type === "next" && clock.start) {
        requestAnimationFrame((now) => model.send({ type: "frame", progress: (now - clock.start) / PHASE_TIME }));
      }
    });
    // The element has no card until it is shown, which is also when it first has a size.
    let card = null;
    const observer = new ResizeObserver(() => {
      if (!el.clientWidth) return;
      if (!card) {
        card = el.parentElement;
        wirePointer(model, card, el, paced, stop.signal);
        wireButtons(model, card, clock, stop.signal);
      }
      reportSize(model, el);
    });
    observer.observe(el);
    return () => {
      stop.abort();
      observer.disconnect();
    };
  },
};
