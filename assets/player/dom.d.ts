export function element(
  tag: string,
  attributes?: Record<string, unknown>,
  ...children: (Node | string)[]
): HTMLElement;
export function commas(number: number): string;
