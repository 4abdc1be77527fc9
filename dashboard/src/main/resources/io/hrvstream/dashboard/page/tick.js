// A worker that keeps time. A browser slows a hidden page's own timers to one a minute, but not these.

setInterval(() => postMessage(null), 250);

export {};
