/** Returns what to tell the reader. */
export async function copyField(field) {
  field.select();
  // A page on plain http, as on a classroom's network, has no clipboard object.
  const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  return copied || document.execCommand("copy") ? "Copied." : "It is selected: copy it with Ctrl+C.";
}
