// One card for each box. Cards keep their order, so that none moves under a finger.
/** @import { BoxSummary, Term } from "./api.js" */
import { definition, element, find, setChildren, setText, trialTime } from "./dom.js";
import { showPresence, showReadings } from "./readings.js";

const byName = new Intl.Collator("en", { numeric: true });

/** @param {number} id */
function buildCard(id) {
  const heading = element("div", "heading", element("h2", ""), element("span", "pill"));
  const card = element("a", "card", heading, element("p", "status"), element("div", "readings"));
  card.id = `card-${id}`;
  return card;
}

/**
 * Names the boxes with a fault, whose cards may be out of sight in a large ward.
 * @param {BoxSummary[]} boxes
 */
function showCensus(boxes) {
  const names = boxes.filter((box) => box.alerts.length > 0).map((box) => box.name);
  find("#census").classList.toggle("attention", names.length > 0);
  setText(find("#census"), names.length > 0 ? `✕ ${names.length} with a signal or link fault: ${names.join(", ")}` : "No signal or link fault");
}

/**
 * @param {BoxSummary[]} boxes
 * @param {Term[]} terms The indices on each card.
 */
export function showWard(boxes, terms) {
  const sorted = [...boxes].sort((a, b) => byName.compare(a.name, b.name));
  showCensus(sorted);
  setChildren(find("#cards"), sorted.map((box) => box.id), buildCard);
  for (const box of boxes) {
    const card = find(`#card-${box.id}`);
    card.classList.toggle("attention", box.alerts.length > 0);
    card.setAttribute("href", `#${encodeURIComponent(box.name)}`);
    setText(find("h2", card), box.name);
    setText(find(".status", card), box.alerts.map((alert) => `✕ ${alert}`).join("  ") || trialTime(box.trialS));
    showPresence(find(".pill", card), box);
    showReadings(find(".readings", card), terms, box);
  }
  setChildren(find("#ward-glossary"), terms, (term) => definition(term.name, term.explanation));
}
