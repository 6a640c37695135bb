// The view of `LiveHtml`. Replacing all of the HTML would drop the keyboard's focus, close an open menu and swallow
// a click in progress, so only the nodes that differ are changed.
function isSetByUser(node, name) {
  return name === "open" || name === "popovertarget" || (name === "style" && node.hasAttribute("popover"));
}

function morphAttributes(shown, wanted) {
  for (const name of shown.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && !isSetByUser(shown, name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

function morph(shown, wanted) {
  const nodes = [...wanted.childNodes];
  while (shown.childNodes.length > nodes.length) shown.lastChild.remove();
  nodes.forEach((node, index) => {
    const old = shown.childNodes[index];
    if (!old) shown.append(node);
    else if (old.isEqualNode(node)) return;
    else if (old.nodeName !== node.nodeName || old.nodeName === "INPUT") old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue = node.nodeValue;
    else {
      morphAttributes(old, node);
      morph(old, node);
    }
  });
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
