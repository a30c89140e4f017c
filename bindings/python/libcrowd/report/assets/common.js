// Helpers for the whole page. Names from the scenario enter it only as text nodes.

const INK = "#1c2733";
const GREY = "#8b97a4";
// Those of Okabe and Ito come first: they stay distinct to colour-blind readers.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00",
                 "#6a4fb3", "#8c6d31", "#9aa800", "#00555a"];
const SPEED_COLOURS = ["#b2182b", "#e8702a", "#e5b93c", "#4fb0a5", "#2166ac"];

const find = (selector) => document.querySelector(selector);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Undoes _pack of page.py. */
async function unpack(text) {
  const binary = atob(text);
  const packed = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) packed[i] = binary.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = bytes.length / 4;
  const values = new Int32Array(count);
  for (let i = 0, value = 0; i < count; i++) {
    const folded = bytes[i] | bytes[count + i] << 8 | bytes[2 * count + i] << 16
      | bytes[3 * count + i] << 24;
    values[i] = value += (folded >>> 1) ^ -(folded & 1);
  }
  return values;
}

function number(value, digits = 0) {
  if (value === null) return "–";
  return value.toLocaleString("en", {minimumFractionDigits: digits, maximumFractionDigits: digits});
}

const place = (x, y) => `x ${x.toFixed(1)}, y ${y.toFixed(1)}`;

function duration(seconds) {
  if (seconds === null) return "–";
  if (seconds < 59.95) return `${number(seconds, 1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${String(whole % 60).padStart(2, "0")} s`;
}

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * 0.999999);
}

/** Red, green and blue at `share`, from 0 to 1, along a list of colours. */
function blend(colours, share) {
  const along = clamp(share, 0, 1) * (colours.length - 1);
  const low = Math.min(Math.floor(along), colours.length - 2);
  return [1, 3, 5].map((at) => {
    const [from, to] = [low, low + 1].map((i) => parseInt(colours[i].slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (along - low));
  });
}

const givenColours = new Map();

/** One colour for each name, the same wherever it appears. */
function colourOf(name) {
  if (!givenColours.has(name)) givenColours.set(name, PALETTE[givenColours.size % PALETTE.length]);
  return givenColours.get(name);
}

function swatch(name, colour) {
  return element("span", {}, element("i", {className: "swatch", style: `background:${colour}`}), name);
}

function showSwatches(legend, entries) {
  const most = 24;
  legend.replaceChildren(...entries.slice(0, most).map(({name, colour}) => swatch(name, colour)));
  if (entries.length > most) legend.append(`and ${number(entries.length - most)} more`);
}

/** `more` says that values beyond `top` have its colour too. */
function showRamp(legend, colours, top, unit, more) {
  const ticks = [0, 1, 2, 3, 4].map((i) => element("span", {}, +(top * i / 4).toPrecision(3)));
  if (more) ticks[4].append("+");
  const bar = element("div", {style: `background:linear-gradient(90deg,${colours})`});
  legend.replaceChildren(element("div", {className: "ramp"}, bar, element("div", {}, ...ticks)), unit);
}

function table(headings, rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element("div", {className: "table"}, element("table", {},
    element("thead", {}, row("th", headings)),
    element("tbody", {}, ...rows.map((cells) => row("td", cells)))));
}

/** Shows beside the pointer what `describe(x, y)` says of the pixel under it. */
function addTip(box, describe) {
  const tip = element("div", {className: "tip", hidden: true});
  box.append(tip);
  box.addEventListener("pointerleave", () => { tip.hidden = true; });
  box.addEventListener("pointermove", (event) => {
    const {left, top, width} = box.getBoundingClientRect();
    const x = event.clientX - left, y = event.clientY - top;
    tip.textContent = event.buttons ? "" : describe(x, y);
    tip.hidden = !tip.textContent;
    tip.style.left = `${x > width / 2 ? x - 12 - tip.offsetWidth : x + 14}px`;
    tip.style.top = `${y + 14}px`;
  });
}
