// <body data-state> is "idle" once every request is answered and every chart drawn, and "busy" until then.

const working = new Set();

export function setBusy(who, busy) {
  if (busy) working.add(who);
  else working.delete(who);
  // Later, so that one job handing over to the next does not look like a rest.
  queueMicrotask(() => {
    const now = working.size ? "busy" : "idle";
    if (document.body.dataset.state !== now) document.body.dataset.state = now;
  });
}

/** Stay busy until `work` is done, and give its result. */
export async function during(work) {
  const token = {};
  setBusy(token, true);
  try {
    return await work();
  } finally {
    setBusy(token, false);
  }
}
