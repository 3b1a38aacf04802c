// Numbers and states. Each state has a sign and a word as well as a colour.
/** @import { BoxSummary, Reading, Term } from "./api.js" */
import { element, find, setChildren, setText } from "./dom.js";

export const QUALITY_SIGNS = { good: "", doubtful: "△ ", unusable: "✕ ", absent: "" };

const PRESENCE_LABELS = {
  live: "● Live",
  replay: "▷ Replay",
  demo: "◆ Simulated",
  silent: "✕ Silent",
  offline: "✕ Offline",
  ended: "■ Replay ended",
};

/** @type {(box: BoxSummary) => boolean} */
export const isStale = (box) => ["silent", "offline", "ended"].includes(box.presence);

/** @type {(reading: Reading, term: Term) => string} */
export const digits = (reading, term) => reading.value?.toFixed(term.decimals) ?? "—";

/** @type {(reading: Reading, term: Term) => string} */
export const intervalText = ({ interval }, term) => (interval ? `${interval.low.toFixed(term.decimals)} to ${interval.high.toFixed(term.decimals)}` : "");

/** @type {(reading: Reading) => string} */
export const referenceText = ({ interval }) => (interval?.holdsReference ? "holds the reference" : "");

/**
 * @param {HTMLElement} pill
 * @param {BoxSummary} box
 */
export function showPresence(pill, box) {
  pill.className = `pill ${box.presence}`;
  setText(pill, PRESENCE_LABELS[box.presence]);
}

/** @param {Term} term */
function buildTile(term) {
  const tile = element(
    "div",
    "",
    element("p", "name", term.name),
    element("p", "", element("span", "value"), " ", element("small", "", term.unit)),
    element("p", "interval", element("span", "ends"), " ", element("span", "holds")),
    element("p", "remark"),
    element("p", "explanation", term.explanation),
  );
  tile.dataset.reading = term.key;
  return tile;
}

/**
 * Gives the target a tile for each index, with the box's reading of it.
 * @param {HTMLElement} target
 * @param {Term[]} terms
 * @param {BoxSummary} box
 */
export function showReadings(target, terms, box) {
  setChildren(target, terms, buildTile);
  for (const term of terms) {
    const [tile, reading] = [find(`[data-reading=${term.key}]`, target), box.readings[term.key]];
    tile.className = `reading ${reading.quality}`;
    setText(find(".value", tile), digits(reading, term));
    setText(find(".ends", tile), reading.interval ? `90%: ${intervalText(reading, term)}` : "");
    setText(find(".holds", tile), referenceText(reading));
    setText(find(".remark", tile), reading.remark ? QUALITY_SIGNS[reading.quality] + reading.remark : "");
  }
}
