// Curves over time, tied to the replay.

const MARGIN = {left: 52, right: 14, top: 26, bottom: 38};

function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) made.setAttribute(name, attributes[name]);
  made.append(...children);
  return made;
}

class Chart {
  /** Each of `series` has a name, a colour, and steps: a time and the value from then on. */
  constructor(section, series, {unit, digits, end}, replay) {
    Object.assign(this, {series, unit, digits, replay, end: Math.max(end, 1)});
    const box = section.querySelector(".chart");
    this.svg = svgElement("svg", {role: "img", "aria-label": `${unit} over time`});
    this.now = svgElement("line", {class: "now", y1: MARGIN.top});
    box.append(this.svg);
    box.onclick = (event) => replay.seek(this.timeAt(event.clientX - box.getBoundingClientRect().left));
    addTip(box, (column) => this.describe(this.timeAt(column)));
    showSwatches(section.querySelector(".legend"), series);
    replay.followers.push(() => this.follow());
    this.draw();
    new ResizeObserver(() => this.draw()).observe(box);
  }

  column(time) { return MARGIN.left + this.width * time / this.end; }

  timeAt(column) { return clamp((column - MARGIN.left) / this.width, 0, 1) * this.end; }

  draw() {
    const {width, height} = this.svg.getBoundingClientRect(), bottom = height - MARGIN.bottom;
    this.width = width - MARGIN.left - MARGIN.right;
    const highest = this.series.flatMap(({steps}) => steps).reduce((a, [, b]) => Math.max(a, b), 0);
    const step = Math.max(roundStep((highest || 1) / 5), 10 ** -this.digits);
    const ticks = Math.max(1, Math.ceil(highest / step));
    const row = (value) => bottom - (bottom - MARGIN.top) * value / (ticks * step);
    const text = (x, y, anchor, words) => svgElement("text", {x, y, "text-anchor": anchor}, words);
    const parts = [text(0, 14, "start", this.unit)];
    for (let tick = 0; tick <= ticks; tick++) {
      const y = row(tick * step);
      parts.push(svgElement("line", {class: "grid", x1: MARGIN.left, x2: this.column(this.end), y1: y, y2: y}),
                 text(MARGIN.left - 8, y + 4, "end", number(tick * step, step < 0.1 ? 2 : +(step < 1))));
    }
    const [seconds, name] = this.end > 300 ? [60, "minutes"] : [1, "seconds"];
    const across = roundStep(this.end / seconds / Math.max(3, this.width / 55));
    for (let tick = 0; tick * across * seconds <= this.end; tick++) {
      parts.push(text(this.column(tick * across * seconds), bottom + 17, "middle",
                      +(tick * across).toPrecision(6)));
    }
    parts.push(text(this.column(this.end / 2), height - 4, "middle", name));
    for (const {colour, steps} of [...this.series].reverse()) {
      const corners = [[0, 0], ...steps].flatMap(([time, value], i) => (
        [time, steps[i]?.[0] ?? this.end].map((at) => `${this.column(at)},${row(value)}`)));
      parts.push(svgElement("polyline", {stroke: colour, points: corners.join(" ")}));
    }
    this.now.setAttribute("y2", bottom);
    this.svg.replaceChildren(...parts, this.now);
    this.follow();
  }

  follow() {
    for (const end of ["x1", "x2"]) this.now.setAttribute(end, this.column(this.replay.time));
  }

  describe(time) {
    const values = this.series.slice(0, 12).map(({name, steps}) => (
      `${name}: ${number(steps.findLast(([at]) => at <= time)?.[1] ?? 0, this.digits)}`));
    return [duration(time), ...values].join("\n");
  }
}
