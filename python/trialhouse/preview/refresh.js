// Reloads the page when the plan has been saved. Until then, numbers that may be out of date are dimmed.
"use strict";

const PAUSE_IN_MILLISECONDS = 200;

function markOutdated(text) {
  const status = document.getElementById("status");
  status.textContent = text;
  status.hidden = !text;
  document.body.classList.toggle("outdated", Boolean(text));
}

async function poll() {
  try {
    const state = await (await fetch("/state/", { cache: "no-store" })).json();
    const isCurrent = String(state.version) === document.body.dataset.version;
    markOutdated(isCurrent ? "" : state.working || "Refreshing.");
    if (!isCurrent && !state.working) return location.reload();
  } catch {
    markOutdated("The preview has stopped, so these numbers may be out of date.");
  }
  setTimeout(poll, PAUSE_IN_MILLISECONDS);
}

poll();
