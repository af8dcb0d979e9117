// The type of sheet_preview.js, for the files that import it.

export function render(component: { model: object }): HTMLElement;
