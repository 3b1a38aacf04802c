// The view of one box.
/** @import { BoxDetail, Catalogue, Reading, Rhythm, Term, Ward, WindowRow } from "./api.js" */
import { drawRhythm, drawTrend, drawWords } from "./charts.js";
import { definition, element, find, period, setChildren, setText } from "./dom.js";
import { QUALITY_SIGNS, digits, intervalText, isStale, referenceText, showReadings } from "./readings.js";
import { Strip } from "./strip.js";

const CHECK_SIGNS = { agrees: "✓ ", differs: "✕ ", unchecked: "" };

const view = find("#bedside");
const ecg = new Strip("ecg", 8, 1, [0.5, 1, 1.5, 2, 3, 5, 10, 35]);
const flow = new Strip("flow", 30, 5, [20, 30, 40, 50, 60, 80, 120, 200, 330]);

/** @param {number} nowMs */
function animate(nowMs) {
  if (!view.hidden) {
    ecg.draw(nowMs);
    flow.draw(nowMs);
  }
  requestAnimationFrame(animate);
}
requestAnimationFrame(animate);

/** @type {(row: WindowRow) => string} */
const checkText = ({ check }) => CHECK_SIGNS[check.outcome] + check.text;

/** @type {(box: BoxDetail) => string} */
const stoppedText = (box) => (isStale(box.summary) ? "Stopped. This is not live." : "");

/** @type {(row: WindowRow | undefined) => string} */
const rhythmText = (row) => (row?.heartRhythm ? `Heart rhythm ${row.heartRhythm}` : "");

/**
 * @param {Reading} reading
 * @param {Term} term
 */
function tableCell(reading, term) {
  const number = (reading.value === null ? "" : QUALITY_SIGNS[reading.quality]) + digits(reading, term);
  const interval = [intervalText(reading, term), referenceText(reading)].filter(Boolean).join(", ");
  return element("td", reading.quality, number, element("small", "", interval));
}

/**
 * @param {WindowRow} row
 * @param {Term[]} terms
 */
function tableRow(row, terms) {
  const readings = terms.map((term) => row.readings[term.key]);
  const cells = readings.map((reading, i) => tableCell(reading, terms[i]));
  const remarks = new Set(readings.flatMap(({ remark }, i) => (remark ? `${terms[i].signal === "ecg" ? "ECG" : "Flow"}: ${remark.toLowerCase()}` : [])));
  return element(
    "tr",
    "",
    element("td", "", period(row)),
    ...cells,
    element("td", "", [...remarks].join("; ") || "Good", element("small", "", rhythmText(row))),
    element("td", row.check.outcome, row.check.outcome === "agrees" ? "✓ Agree" : checkText(row)),
  );
}

/**
 * @param {WindowRow[]} windows
 * @param {Term[]} terms
 */
function showWindows(windows, terms) {
  const last = windows.at(-1);
  const notable = windows.filter((row) => row.check.outcome === "differs").at(-1) ?? last;
  setText(find("#window-span"), [last && period(last), rhythmText(last)].filter(Boolean).join(". "));
  setText(find("#check"), notable ? checkText(notable) + (notable === last ? "" : ` in ${period(notable)}`) : "");
  find("#check").className = `key ${notable?.check.outcome ?? ""}`;

  const headings = [["Time"], ...terms.map((term) => [term.name, term.unit]), ["Signal quality"], ["Desktop check"]];
  find("#history").hidden = !last;
  setChildren(find("thead"), [headings], (row) => element("tr", "", ...row.map(([name, unit = ""]) => element("th", "", name, element("small", "", unit)))));
  setChildren(find("tbody"), [...windows].reverse(), (row) => tableRow(row, terms));
}

/**
 * Shows a waveform's rates beside it, and says in words why it is empty or has stopped.
 * @param {"flow" | "ecg"} signal
 * @param {BoxDetail} box
 * @param {Term[]} live
 */
function showStrip(signal, box, live) {
  const terms = live.filter((term) => term.signal === signal);
  showReadings(find(`#${signal}-readings`), terms, box.summary);
  const unusable = terms.map((term) => box.summary.readings[term.key]).find((reading) => reading.quality === "unusable");
  const fault = unusable ? `✕ ${unusable.remark}` : "";
  const cover = find(`#${signal}-cover`);
  cover.classList.toggle("fault", fault !== "");
  setText(cover, stoppedText(box) || (box[signal] ? fault : "This box does not measure it."));
}

/**
 * Says the same of the pictures.
 * @param {BoxDetail} box
 * @param {Rhythm | null} rhythm
 */
function showCovers(box, rhythm) {
  setText(find("#rhythm-cover"), stoppedText(box) || (rhythm ? "" : "Needs a minute of flow."));
  setText(find("#words-cover"), box.words?.counts ? "" : (box.words?.remark ?? "None yet."));
}

/**
 * @param {BoxDetail} box
 * @param {Rhythm | null} rhythm
 * @param {Ward["reference"]} reference
 * @param {Catalogue} catalogue
 */
export function showBedside(box, rhythm, reference, catalogue) {
  view.classList.toggle("stale", isStale(box.summary));
  view.classList.toggle("indices-only", !box.flow && !box.ecg);
  showStrip("ecg", box, catalogue.live);
  showStrip("flow", box, catalogue.live);
  showReadings(find("#window .readings"), catalogue.window, box.summary);
  showWindows(box.windows, catalogue.window);
  showCovers(box, rhythm);
  ecg.update(box.ecg);
  flow.update(box.flow);
  drawRhythm(rhythm);
  drawTrend(box.windows, reference);
  drawWords(box.words?.counts ?? null);

  const { words } = box;
  setText(find("#words-key"), words?.counts ? (words.remark ? `△ ${words.remark}, ` : "") + period(words) : "");
  setText(find("#reference"), `Bars are 90% intervals, dotted where they hold the reference. Dashed, for comparison only: ${reference.label}. ${reference.caveat}`);
  for (const key of ["sst", "wordMap"]) {
    setText(find(`[data-explains=${key}]`), catalogue.glossary[key].explanation);
  }
  setChildren(find("#facts"), box.facts, (fact) => definition(fact.name, fact.text));
}
