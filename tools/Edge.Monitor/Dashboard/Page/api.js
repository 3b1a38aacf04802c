// What the monitor serves. The monitor decides which numbers may be shown; the page only draws them.

/**
 * @typedef {object} Reading
 * @property {number | null} value
 * @property {"good" | "doubtful" | "unusable" | "absent"} quality
 * @property {string | null} remark Why the value is doubtful or missing.
 * @property {{ low: number, high: number, holdsReference: boolean } | null} interval WIN's 90% interval, where the box gives one.
 */

/**
 * @typedef {object} BoxSummary
 * @property {number} id
 * @property {string} name
 * @property {"live" | "replay" | "demo" | "silent" | "offline" | "ended"} presence
 * @property {number | null} trialS
 * @property {string[]} alerts
 * @property {Record<string, Reading>} readings By glossary key.
 */

/**
 * @typedef {object} Ward
 * @property {string} source
 * @property {string | null} note
 * @property {"on" | "off" | "failing"} recording
 * @property {string[]} alerts
 * @property {{ win: number, label: string, caveat: string }} reference
 * @property {BoxSummary[]} boxes
 */

/**
 * @typedef {object} WindowRow
 * @property {number} startS
 * @property {number} endS
 * @property {Record<string, Reading>} readings
 * @property {{ outcome: "agrees" | "differs" | "unchecked", text: string }} check
 * @property {string | null} heartRhythm "irregular" or "paced", where it was so.
 */

/**
 * @typedef {object} Trace
 * @property {number} hz
 * @property {number} endS
 * @property {(number | null)[]} samples
 * @property {{ timeS: number, normal: boolean }[]} marks
 */

/**
 * @typedef {object} WordMap
 * @property {number} startS
 * @property {number} endS
 * @property {number[][] | null} counts Heart words by row, breath words by column.
 * @property {string | null} remark
 */

/**
 * @typedef {object} BoxDetail
 * @property {BoxSummary} summary
 * @property {Trace | null} flow
 * @property {Trace | null} ecg
 * @property {WindowRow[]} windows Oldest first.
 * @property {WordMap | null} words
 * @property {{ name: string, text: string }[]} facts
 */

/**
 * @typedef {object} Rhythm
 * @property {number} startS
 * @property {number} lowestBpm
 * @property {number} stepBpm
 * @property {string} levels Base64, a byte a cell, column after column from the lowest rate up.
 * @property {(number | null)[]} ridgeBpm One for each column, a second apart.
 */

/**
 * @typedef {object} Term An index or a picture.
 * @property {string} key
 * @property {string} name
 * @property {string} unit
 * @property {number} decimals
 * @property {string} explanation
 * @property {"flow" | "ecg" | null} signal What an index is read from.
 */

/** @typedef {Record<string, Term>} Glossary */

/**
 * @typedef {object} Layout The keys of the readings that each part of the page shows, in order.
 * @property {string[]} live Beside the waveforms.
 * @property {string[]} window
 * @property {string[]} ward
 */

/** @typedef {{ glossary: Glossary } & Record<keyof Layout, Term[]>} Catalogue The layout, with its keys looked up. */

const TIMEOUT_MS = 3000;

/** @param {string} route */
async function get(route) {
  const response = await fetch(`api/${route}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) {
    throw new Error(`The monitor answered ${response.status}.`);
  }
  return response.status === 204 ? null : response.json();
}

/** @returns {Promise<Catalogue>} */
export async function getCatalogue() {
  /** @type {[Glossary, Layout]} */
  const [glossary, layout] = await Promise.all([get("glossary"), get("layout")]);
  const terms = (/** @type {string[]} */ keys) => keys.map((key) => glossary[key]);
  return { glossary, live: terms(layout.live), window: terms(layout.window), ward: terms(layout.ward) };
}

/** @returns {Promise<Ward>} */
export const getWard = () => get("ward");

/** @type {(id: number) => Promise<BoxDetail>} */
export const getBox = (id) => get(`boxes/${id}`);

/** @type {(id: number) => Promise<Rhythm | null>} */
export const getRhythm = (id) => get(`boxes/${id}/rhythm`);
