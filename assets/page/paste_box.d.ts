// The type of paste_box.js, for the files that import it.

export function render(component: { model: object }): HTMLElement;
