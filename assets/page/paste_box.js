// The text goes to the server whole when the button is pressed, or not at all.
export function render({ model }) {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const field = make("textarea", { id: "pasted", rows: 3, placeholder: "x, y", spellcheck: false, wrap: "off" });
  const button = make("button", { type: "button", textContent: "Use these rows" });
  button.onclick = () => model.send_msg(field.value.length > model.most ? {} : { text: field.value });
  const box = make("div", { className: "paste" });
  box.append(make("label", { htmlFor: "pasted", textContent: "Or paste rows" }), field, button);
  return box;
}
