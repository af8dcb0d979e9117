// A visitor's code as the fragment of a link, which no server is sent. docs/formats.md has the format.

/** @import { Program } from "./types" */

const VERSION = 1;
const CUT_OFF = "The code in this link is cut off or has been changed. Ask for the link again.";

/** @param {Program} program */
export function fragmentOf({ text, function: name, flags }) {
  const bytes = new TextEncoder().encode(text);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const code = `${VERSION}.${bytes.length}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  // The code comes last, so that a link which is cut off anywhere after its start fails the count.
  return `#${new URLSearchParams({ ...(name && { function: name }), ...(flags && { flags }), code })}`;
}

/**
 * Returns null if the fragment has no code, and throws if its code cannot be read.
 * @type {(fragment: string) => Program | null}
 */
export function programIn(fragment) {
  const parameters = new URLSearchParams(fragment.slice(1));
  if (!["code", "function", "flags"].some((name) => parameters.has(name))) return null;
  const [version, length, base64] = (parameters.get("code") ?? "").split(".");
  if (Number(version) > VERSION) throw new Error("The code in this link is from a newer farpoint.");
  let bytes;
  try {
    bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  } catch {
    throw new Error(CUT_OFF);
  }
  if (String(bytes.length) !== length) throw new Error(CUT_OFF);
  return { text: new TextDecoder().decode(bytes), function: parameters.get("function") ?? "", flags: parameters.get("flags") ?? "" };
}
