// The three pictures under the waveforms.
/** @import { Rhythm, Ward, WindowRow } from "./api.js" */
import { Plot, multiples, shade, stepAbove } from "./plot.js";

const RHYTHM_SPAN_S = 180;
const TRIAL_MINUTES = 30;

/** @param {Rhythm} rhythm */
function rhythmImage(rhythm) {
  const levels = atob(rhythm.levels);
  const columns = rhythm.ridgeBpm.length;
  const rows = levels.length / columns;
  const pixels = new ImageData(columns, rows);
  for (let i = 0; i < levels.length; i++) {
    const [column, row] = [Math.floor(i / rows), rows - 1 - (i % rows)];
    pixels.data.set([...shade(levels.charCodeAt(i) / 255), 255], 4 * (row * columns + column));
  }
  const image = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  image.getContext("2d")?.putImageData(pixels, 0, 0);
  return image;
}

/** @param {Rhythm | null} rhythm */
export function drawRhythm(rhythm) {
  const startS = rhythm?.startS ?? 0;
  const plot = new Plot("#rhythm", [startS, startS + RHYTHM_SPAN_S], [0, 60]);
  if (!rhythm) {
    return;
  }

  const image = rhythmImage(rhythm);
  const lowest = rhythm.lowestBpm - rhythm.stepBpm / 2;
  const top = plot.y(lowest + image.height * rhythm.stepBpm);
  plot.pen.drawImage(image, plot.left, top, plot.x(startS + image.width) - plot.left, plot.y(lowest) - top);
  plot.pen.globalCompositeOperation = "lighten";
  plot.xAxis(multiples(plot.xRange, 60), (seconds) => `${seconds / 60} min`);
  plot.yAxis(multiples(plot.yRange, 10));
  plot.pen.globalCompositeOperation = "source-over";
  const ridge = rhythm.ridgeBpm.map((bpm, i) => (bpm === null ? null : [startS + i + 0.5, bpm]));
  plot.line(ridge, "ridge", 1.25);
}

/**
 * WIN spans orders of magnitude, so its axis is logarithmic. Values under 1 sit at 1, and windows with none below the axis.
 * @param {WindowRow[]} windows
 * @param {Ward["reference"]} reference
 */
export function drawTrend(windows, reference) {
  const height = (/** @type {number} */ win) => Math.log10(Math.max(win, 1));
  const values = [reference.win, ...windows.flatMap(({ readings: { win } }) => (win.interval ? [win.interval.low, win.interval.high] : (win.value ?? [])))];
  const decades = [Math.min(...values) < 10 ? 0 : 1, Math.ceil(height(Math.max(1000, 1.2 * Math.max(...values))))];
  const gutter = 0.14 * (decades[1] - decades[0]);
  const first = TRIAL_MINUTES * Math.floor((windows[0]?.startS ?? 0) / 60 / TRIAL_MINUTES);
  const minutes = [first, Math.max(first + TRIAL_MINUTES, (windows.at(-1)?.endS ?? 0) / 60)];
  const plot = new Plot("#trend", minutes, [decades[0] - gutter, decades[1]], { left: 44 });
  const tick = stepAbove([5, 10, 15, 30, 60, 120, 360], (minutes[1] - minutes[0]) / ((plot.right - plot.left) / 80));
  plot.xAxis(multiples(minutes, tick), (minute) => (tick < 60 ? `${minute} min` : `${minute / 60} h`));
  plot.yAxis(multiples(decades, 1), (decade) => (decade === 0 ? "≤1" : String(10 ** decade)));

  plot.line(minutes.map((minute) => [minute, height(reference.win)]), "quiet", 1.5, [6, 4]);
  plot.label(`Reference ${reference.win.toFixed(1)}`, plot.right - 4, plot.y(height(reference.win)) - 9, "right", "text");

  const points = windows.map(({ startS, endS, readings: { win } }) => ({
    quality: win.quality,
    interval: win.interval,
    at: [(startS + endS) / 120, win.value === null ? decades[0] - gutter / 2 : height(win.value)],
  }));
  const joined = points.flatMap(({ quality, at }, i) => {
    const follows = windows[i].startS === windows[i - 1]?.endS;
    return [...(follows ? [] : [null]), quality === "good" ? at : null];
  });
  plot.line(joined, "flow", 1);
  for (const { quality, interval, at } of points) {
    if (interval) {
      const ends = [interval.low, interval.high].map((win) => [at[0], height(win)]);
      plot.line(ends, quality === "good" ? "flow" : "doubt", windows.length > 40 ? 1 : 2, interval.holdsReference ? [2, 2] : []);
    }
  }
  plot.pen.font = plot.pen.font.replace("11px", windows.length > 40 ? "8px" : "14px");
  for (const { quality, at } of points) {
    const [sign, ink] = { good: ["●", "flow"], doubtful: ["△", "doubt"], unusable: ["×", "fault"], absent: ["×", "quiet"] }[quality];
    plot.label(sign, plot.x(at[0]), plot.y(at[1]), "center", ink);
  }
}

/** @param {number[][] | null} counts */
export function drawWords(counts) {
  const plot = new Plot("#words", [0, 8], [8, 0], { left: 46, bottom: 30 });
  if (!counts) {
    return;
  }

  const { pen } = plot;
  const total = counts.flat().reduce((sum, count) => sum + count);
  const most = Math.max(...counts.flat());
  counts.forEach((row, heart) => {
    const word = heart.toString(2).padStart(3, "0");
    plot.label(word, plot.left - 5, plot.y(heart + 0.5), "right");
    plot.label(word, plot.x(heart + 0.5), plot.bottom + 9);
    row.forEach((count, breath) => {
      const percent = (100 * count) / total;
      pen.fillStyle = `rgb(${shade(count / most).join()})`;
      pen.fillRect(plot.x(breath), plot.y(heart), plot.x(1) - plot.x(0) - 1, plot.y(1) - plot.y(0) - 1);
      if (count > 0) {
        const text = percent < 1 ? "<1" : percent.toFixed(0);
        plot.label(text, plot.x(breath + 0.5), plot.y(heart + 0.5), "center", count > most / 2 ? "page" : "text");
      }
    });
  });
  plot.label("Breath word", plot.x(4), plot.bottom + 23);
  pen.rotate(-Math.PI / 2);
  plot.label("Heart word", -plot.y(4), 7);
}
