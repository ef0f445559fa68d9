// Requests to the server, and the ways in which they fail.

import { boot, t } from "./boot.js";
import { brief } from "./rules.js";
import { state } from "./store.js";

/** `kind` is "offline" or "signIn", which may pass, or else the class of the server's error. */
export class Failure extends Error {
  constructor(kind, message, field = null) {
    super(message);
    Object.assign(this, { kind, field, passing: kind === "offline" || kind === "signIn" });
  }
}

/** POST an object as JSON, or a Blob or FormData as it is. Gives JSON, or a Blob if `file`; throws a Failure. */
export async function post(path, body, { file = false, timeout = 30_000, signal } = {}) {
  const raw = body instanceof Blob || body instanceof FormData;
  try {
    const response = await fetch(`${location.origin}${boot.prefix}${path}?lang=${boot.language}`, {
      method: "POST",
      body: raw ? body : JSON.stringify(body),
      headers: raw ? {} : { "Content-Type": "application/json" },
      redirect: "manual",
      signal: AbortSignal.any([AbortSignal.timeout(timeout), signal].filter(Boolean)),
    });
    const isJson = response.headers.get("Content-Type")?.includes("json");
    if (response.ok && isJson && !file) return await response.json();
    if (response.ok && response.headers.has("Content-Disposition")) return await response.blob();
    // A sign-in proxy refuses, redirects, or answers with a page of its own.
    if (response.ok || response.type === "opaqueredirect" || [401, 403, 407].includes(response.status)) {
      throw new Failure("signIn", t("signIn"));
    }
    if (response.status > 500 || [408, 429].includes(response.status)) throw new Failure("offline", t("notDone"));
    const { error } = isJson ? await response.json() : {};
    throw new Failure(error?.kind ?? "fault", error?.message ?? t("serverFault"), error?.field);
  } catch (error) {
    throw error instanceof Failure || signal?.aborted ? error : new Failure("offline", t("notDone"));
  }
}

/** The request for a view or an export: the scenario, and the options and pins that it declares. */
export function bodyFor(declared, options = {}) {
  const held = declared.options.filter((name) => name in state.options).map((name) => [name, state.options[name]]);
  return {
    scenario: brief(state.scenario),
    options: { ...Object.fromEntries(held), ...options },
    pins: declared.pins ? state.pins.map(brief) : [],
  };
}

/** Ask a view once. `extra` may replace `scenario` or name what is `shown`; the rest of it goes to `post`. */
export function ask(view, options = {}, { scenario, shown = [], ...extra } = {}) {
  const body = { ...bodyFor(boot.views[view], options), shown, ...(scenario && { scenario: brief(scenario) }) };
  return post(`views/${view}`, body, extra);
}
