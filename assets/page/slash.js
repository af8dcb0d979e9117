// A proxy may pass on ".../5006" as if it were ".../5006/". The browser would then look for the
// page's scripts one folder too high. This is included where the server saw a last slash.
if (!location.pathname.endsWith("/")) location.replace(`${location.pathname}/${location.search}${location.hash}`);
