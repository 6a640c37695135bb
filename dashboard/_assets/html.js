// The view of `LiveHtml`. Replacing all of the HTML would drop the keyboard's focus, close an open menu and swallow
// a click in progress, so only the nodes that differ are changed.
function isSetByUser(node, name) {
  return name === "open" || name === "popovertarget" || (name === "style" && node.hasAttribute("popover"));
}

// Neither `attributes` nor `childNodes` is used: each makes objects that only a full garbage collection frees.
function morphAttributes(shown, wanted) {
  const names = wanted.getAttributeNames();
  for (const name of shown.getAttributeNames()) {
    if (!names.includes(name) && !isSetByUser(shown, name)) shown.removeAttribute(name);
  }
  for (const name of names) {
    const value = wanted.getAttribute(name);
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

function morphNode(old, node) {
  if (old.isEqualNode(node)) return;
  if (old.nodeName !== node.nodeName || old.nodeName === "INPUT") old.replaceWith(node);
  else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue = node.nodeValue;
  else {
    morphAttributes(old, node);
    morph(old, node);
  }
}

function morph(shown, wanted) {
  let old = shown.firstChild;
  let node = wanted.firstChild;
  while (old || node) {
    const nextOld = old?.nextSibling;
    const next = node?.nextSibling;
    if (!old) shown.append(node);
    else if (!node) old.remove();
    else morphNode(old, node);
    old = nextOld;
    node = next;
  }
}

export default {
  render({ model, el }) {
    const content = Object.assign(document.createElement("div"), { className: "widget-html-content" });
    const parser = document.createElement("template");
    const show = () => {
      parser.innerHTML = model.get("value");
      morph(content, parser.content);
    };
    // An anywidget's view does not follow its classes by itself.
    let classes = model.get("_dom_classes");
    model.on("change:_dom_classes", () => {
      el.classList.remove(...classes);
      classes = model.get("_dom_classes");
      el.classList.add(...classes);
    });
    el.classList.add("jupyter-widgets", "widget-html");
    el.append(content);
    model.on("change:value", show);
    show();
  },
};
