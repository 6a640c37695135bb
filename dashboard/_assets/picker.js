// A combobox over a catalog. Only a click or the arrow keys choose an entry: typed text goes to the engine as it is,
// so that a near match is never taken for the part that was meant.
const fold = (text) => text.toLowerCase().replace("aluminium", "aluminum").replace(/[^\p{L}\p{N}]/gu, "");

function element(tag, properties = {}, attributes = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

// The entries that hold every typed word, with those whose name starts with the text first.
function search(entries, text) {
  const words = text.split(/\s+/).map(fold).filter(Boolean);
  const leading = [];
  const others = [];
  for (const entry of entries) {
    const holds = (word) => (each) => fold(each).includes(word);
    const shown = [entry.name, entry.detail];
    if (!words.every((word) => [...shown, ...entry.aliases].some(holds(word)))) continue;
    const unseen = words.find((word) => !shown.some(holds(word)));
    const detail = unseen ? `${entry.aliases.find(holds(unseen))} · ${entry.detail}` : entry.detail;
    (fold(entry.name).startsWith(fold(text)) ? leading : others).push({ name: entry.name, detail });
  }
  return [...leading, ...others];
}

// Below the box, or above it where there is more room.
function place(list, input) {
  const box = input.getBoundingClientRect();
  const below = innerHeight - box.bottom;
  const opensUp = below < 200 && box.top > below;
  Object.assign(list.style, {
    top: opensUp ? "auto" : `${box.bottom + 2}px`,
    bottom: opensUp ? `${innerHeight - box.top + 2}px` : "auto",
    maxHeight: `${Math.min(320, (opensUp ? box.top : below) - 12)}px`,
    left: `${Math.max(4, Math.min(box.left, innerWidth - list.offsetWidth - 4))}px`,
  });
}

function render({ model, el, signal }) {
  const id = `picker-${Math.random().toString(36).slice(2)}`;
  const label = element("label", { className: "widget-label", htmlFor: id });
  const input = element(
    "input",
    { id, type: "text", autocomplete: "off", spellcheck: false },
    { role: "combobox", "aria-autocomplete": "list", "aria-controls": `${id}-list`, "aria-expanded": "false" },
  );
  const list = element("div", { id: `${id}-list`, className: "bolt-picker-list", popover: "manual", tabIndex: -1 }, { role: "listbox" });
  el.classList.add("widget-text", "widget-inline-hbox");
  el.append(label, input, list);

  let isEdited = false;
  let active = null;
  const isOpen = () => list.matches(":popover-open");

  function activate(option) {
    active?.setAttribute("aria-selected", "false");
    active = option;
    if (!option) return input.removeAttribute("aria-activedescendant");
    option.setAttribute("aria-selected", "true");
    input.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  function open() {
    const found = search(model.get("entries"), isEdited ? input.value : "");
    found.push({ name: "", detail: found.length ? "" : "Nothing in the list matches" });
    list.replaceChildren(...found.map(({ name, detail }, index) => {
      const option = element("div", { id: `${id}-${index}` }, { role: "option", "data-name": name });
      option.append(element("b", { textContent: name || model.get("when_empty") }), element("span", { textContent: detail }));
      return option;
    }));
    if (!isOpen()) list.showPopover();
    input.setAttribute("aria-expanded", "true");
    place(list, input);
    list.scrollTop = 0;
    activate(isEdited ? null : [...list.children].find((option) => option.dataset.name === input.value));
  }

  function close() {
    if (isOpen()) list.hidePopover();
    input.setAttribute("aria-expanded", "false");
    activate(null);
    list.replaceChildren();
  }

  function commit(text) {
    isEdited = false;
    input.value = text;
    close();
    model.set("value", text);
    model.save_changes();
  }

  function show() {
    label.textContent = model.get("description");
    list.setAttribute("aria-label", model.get("description"));
    input.placeholder = model.get("placeholder") || model.get("when_empty");
    input.disabled = model.get("disabled");
    if (!isEdited) input.value = model.get("value");
  }

  function onKey(event) {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (!isOpen()) open();
      else if (event.key === "ArrowDown") activate(active?.nextElementSibling ?? list.firstElementChild);
      else activate(active?.previousElementSibling ?? list.lastElementChild);
    } else if (event.key === "Enter") {
      commit(active ? active.dataset.name : input.value);
    } else if (event.key === "Escape" && isOpen()) {
      event.stopPropagation();
      isEdited = false;
      close();
      show();
    }
  }

  const listen = (target, type, handler, capture = false) => target.addEventListener(type, handler, { signal, capture });
  listen(input, "keydown", onKey);
  listen(input, "click", () => {
    if (isOpen()) return;
    input.select();
    open();
  });
  listen(input, "input", () => {
    isEdited = true;
    open();
  });
  listen(input, "blur", () => (isEdited ? commit(input.value) : close()));
  listen(list, "mousedown", (event) => event.preventDefault()); // keeps the focus in the box
  listen(list, "click", (event) => {
    const option = event.target.closest("[role=option]");
    if (option) commit(option.dataset.name);
  });
  for (const type of ["scroll", "resize"]) listen(window, type, () => isOpen() && place(list, input), true);
  for (const name of ["value", "description", "placeholder", "disabled"]) model.on(`change:${name}`, show);
  show();
}

export default { render };
