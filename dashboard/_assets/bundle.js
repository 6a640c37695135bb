// Hands each member of a `Bundle` its changes, all within one task, so that no frame falls between them.
function decoded(member, state) {
  const { serializers } = member.constructor;
  const decode = ([name, value]) => [name, serializers[name]?.deserialize ? serializers[name].deserialize(value) : value];
  return Object.fromEntries(Object.entries(state).map(decode));
}

async function deliver(model) {
  const ids = Object.keys(model.get("states"));
  // A member is missing only while the page fetches every widget anew, and then it arrives with its latest state.
  const members = await Promise.all(ids.map((id) => model.widget_manager.get_model(id).catch(() => null)));
  const states = model.get("states"); // read again, so that an older message can never overtake a newer one
  members.forEach((member, index) => member?.set_state(decoded(member, states[ids[index]])));
}

export default {
  initialize({ model }) {
    model.on("change:states", () => deliver(model));
    deliver(model);
  },
};
