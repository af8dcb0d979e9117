// The page names its scripts relative to its address, so a last slash decides where they are sought.
// This script is included when the server saw such a slash, and is told the app's own path.
{
  const app = document.currentScript?.dataset.app;
  const { origin, pathname, search, hash } = location;
  // A proxy may pass on ".../5006" as if it were ".../5006/".
  if (app === "/" && !pathname.endsWith("/")) location.replace(`${origin}${pathname}/${search}${hash}`);
  // `panel serve` answers to "/app/", but its page works only at "/app".
  if (app !== "/" && pathname.endsWith(`${app}/`)) location.replace(origin + pathname.slice(0, -1) + search + hash);
}
