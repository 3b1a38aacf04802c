// Asks the monitor for its state twice a second, and shows the ward or one box.
/** @import { BoxSummary, Catalogue, Ward } from "./api.js" */
import { getBox, getCatalogue, getRhythm, getWard } from "./api.js";
import { showBedside } from "./bedside.js";
import { element, find, setChildren, setText, trialTime } from "./dom.js";
import { showPresence } from "./readings.js";
import { showWard } from "./ward.js";

const POLL_MS = 500;
const STALE_MS = 3000;
const RECORDING_LABELS = { on: "◉ Recording", off: "Not recording", failing: "✕ Not recording" };

/** @type {Catalogue | undefined} */
let catalogue;
let answeredAt = new Date();

/** @param {"waiting" | "unreachable" | "ward" | "bedside"} name */
function showView(name) {
  for (const view of find("main").children) {
    view.toggleAttribute("hidden", view.id !== name);
  }
  find("#census").hidden = name !== "ward";
}

/** @param {string[]} alerts */
function showAlerts(alerts) {
  setChildren(find("#alerts"), alerts, (alert) => element("p", "", `✕ ${alert}`));
}

/**
 * @param {Ward} ward
 * @param {BoxSummary} [box]
 */
function showHeader(ward, box) {
  const several = ward.boxes.length > 1;
  const title = box?.name ?? (several ? "Ward" : "");
  document.title = title ? `${title} · Edge` : "Edge";
  setText(find("#title"), title);
  setText(find("#clock"), box ? trialTime(box.trialS) : several ? `${ward.boxes.length} boxes` : "");
  setText(find("#note"), ward.note ?? "");
  setText(find("#recording"), RECORDING_LABELS[ward.recording]);
  find("#to-ward").hidden = !(box && several);
  find("#presence").hidden = !box;
  if (box) {
    showPresence(find("#presence"), box);
  }
  showAlerts([...ward.alerts, ...(box?.alerts ?? [])]);
}

/** The address holds the box's name, not its number: after a restart of the monitor that could be another patient's. */
function chosenBox(/** @type {BoxSummary[]} */ boxes) {
  const named = boxes.find((box) => `#${encodeURIComponent(box.name)}` === location.hash);
  return named ?? (boxes.length === 1 && !location.hash ? boxes[0] : undefined);
}

async function refresh() {
  catalogue ??= await getCatalogue();
  const ward = await getWard();
  const chosen = chosenBox(ward.boxes);
  if (chosen) {
    const [box, rhythm] = await Promise.all([getBox(chosen.id), getRhythm(chosen.id)]);
    showView("bedside");
    showHeader(ward, box.summary);
    showBedside(box, rhythm, ward.reference, catalogue);
  } else {
    showView(ward.boxes.length > 0 ? "ward" : "waiting");
    showHeader(ward);
    showWard(ward.boxes, catalogue.ward);
    setText(find("#waiting-detail"), `Listening to ${ward.source}.`);
  }
  answeredAt = new Date();
}

/** Runs on its own timer, so that neither a hung request nor a tablet's sleep leaves old numbers on show. */
function hideIfStale() {
  if (Date.now() - answeredAt.getTime() > STALE_MS) {
    showView("unreachable");
    showAlerts([]);
    find("#presence").hidden = true;
    setText(find("#clock"), "");
    setText(find("#recording"), "");
    setText(find("#unreachable-detail"), `Nothing has come since ${answeredAt.toLocaleTimeString()}, so the numbers are hidden. Check that edge monitor is still running.`);
  }
}

/** A slow answer is no fault of the page, and hideIfStale tells the user of it. */
function noteFailure(/** @type {Error} */ failure) {
  if (!["TimeoutError", "AbortError"].includes(failure.name)) {
    console.warn(failure);
  }
}

setInterval(hideIfStale, POLL_MS);
document.addEventListener("visibilitychange", hideIfStale);
for (;;) {
  await refresh().catch(noteFailure);
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
