export function element(
  tag: string,
  attributes?: Record<string, unknown>,
  ...children: (Node | string)[]
): HTMLElement;
export function svgElement(
  tag: string,
  attributes?: Record<string, unknown>,
  ...children: (Node | string)[]
): SVGElement;
export function commas(number: number): string;
export function write(node: Node, text: string): void;
