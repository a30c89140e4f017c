// The floor plan on a canvas that pans and zooms, with something drawn over it.

const SOLID = "#c9d1da";
const WALL = "#465362";
const FEATURE_STYLES = new Map([
  ["zone", {fill: "#e69f0018", stroke: "#c48a10", dash: [2, 3]}],
  ["source", {fill: "#0072b212", stroke: "#5b93bd", dash: [2, 3]}],
  ["waiting_area", {fill: "#6a4fb314", stroke: "#8570c2", dash: [6, 3]}],
  ["waypoint", {stroke: GREY, dash: [2, 3]}],
  ["counting_line", {stroke: "#a0478a", dash: [6, 4], width: 1.5}],
  ["exit", {fill: "#009e7340", stroke: "#007a59", width: 1.5}],
  ["door", {fill: "#b2182b", stroke: "#b2182b", width: 3}],
]);
const OPEN_DOOR = {stroke: "#007a59", dash: [3, 3]};
const MAX_LABELS = 60;

function pathThrough(chains) {
  const path = new Path2D();
  for (const chain of chains) {
    path.moveTo(chain[0], chain[1]);
    for (let i = 2; i < chain.length; i += 2) path.lineTo(chain[i], chain[i + 1]);
  }
  return path;
}

class PlanView {
  /** `paint(context)` draws in pixels, between the floor and the labels. */
  constructor(box, data, paint) {
    this.data = data;
    this.paint = paint;
    this.time = null;  // doors are drawn as they were then
    this.canvas = box.querySelector("canvas");
    this.context = this.canvas.getContext("2d");
    this.floor = element("canvas");
    this.ground = data.ground && pathThrough(data.ground.rings);
    this.features = data.features.map((feature) => ({
      ...feature,
      area: pathThrough(feature.rings),
      edge: pathThrough([...feature.rings, ...feature.lines]),
      states: data.doorStates.filter(([name]) => feature.kind === "door" && name === feature.name),
    }));
    const [width, height] = data.size;
    this.canvas.style.aspectRatio = clamp((width + 2) / (height + 2), 1, 3.2);
    this.listen(box);
    this.resize();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  resize() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    if (!width || (width === this.width && height === this.height)) return;
    Object.assign(this, {width, height, ratio: devicePixelRatio});
    for (const canvas of [this.canvas, this.floor]) {
      canvas.width = Math.round(width * this.ratio);
      canvas.height = Math.round(height * this.ratio);
    }
    this.fit();
  }

  fit() {
    const [width, height] = this.data.size;
    this.fitted = 0.93 * Math.min(this.width / (width + 1), this.height / (height + 1));
    this.look(width / 2, height / 2, this.fitted);
  }

  /** Puts a point in the middle, at `scale` pixels to the metre. */
  look(x, y, scale) {
    Object.assign(this, {x, y, scale, floorIsStale: true});
    this.redraw();
  }

  zoom(factor, column = this.width / 2, row = this.height / 2) {
    const [x, y] = this.toPlan(column, row);
    const scale = clamp(this.scale * factor, this.fitted / 2, Math.max(300, this.fitted));
    const kept = this.scale / scale;
    this.look(x + (this.x - x) * kept, y + (this.y - y) * kept, scale);
  }

  pan(columns, rows) {
    this.look(this.x - columns / this.scale, this.y + rows / this.scale, this.scale);
  }

  column(x) { return (x - this.x) * this.scale + this.width / 2; }

  row(y) { return (this.y - y) * this.scale + this.height / 2; }

  toPlan(column, row) {
    return [this.x + (column - this.width / 2) / this.scale,
            this.y - (row - this.height / 2) / this.scale];
  }

  listen(box) {
    const button = (text, title, onclick) => element("button", {title, ariaLabel: title, onclick}, text);
    box.append(element("div", {className: "zoom"},
      button("+", "Zoom in", () => this.zoom(1.6)),
      button("−", "Zoom out", () => this.zoom(1 / 1.6)),
      button("Fit", "Show the whole plan", () => this.fit())));
    const on = (type, handler) => this.canvas.addEventListener(type, handler, {passive: false});
    on("wheel", (event) => {
      // Until the plan is clicked, the wheel scrolls the page past it.
      if (!event.ctrlKey && document.activeElement !== this.canvas) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-0.002 * pixels), event.offsetX, event.offsetY);
    });
    on("dblclick", (event) => this.zoom(2, event.offsetX, event.offsetY));
    on("keydown", (event) => {
      const move = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]};
      if (!move[event.key]) return;
      event.preventDefault();
      this.pan(...move[event.key]);
    });
    const held = new Map();
    on("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      held.set(event.pointerId, [event.offsetX, event.offsetY]);
    });
    on("lostpointercapture", (event) => held.delete(event.pointerId));
    on("pointermove", ({pointerId, offsetX, offsetY}) => {
      if (!held.has(pointerId)) return;
      const [column, row] = held.get(pointerId);
      held.set(pointerId, [offsetX, offsetY]);
      const other = [...held].find(([id]) => id !== pointerId)?.[1];
      if (!other) return this.pan(offsetX - column, offsetY - row);
      const apart = (x, y) => Math.hypot(x - other[0], y - other[1]) || 1;
      this.zoom(apart(offsetX, offsetY) / apart(column, row), ...other);
    });
  }

  /** Draws once before the screen is next refreshed, however often it is asked. */
  redraw() {
    this.request ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.request);
    this.request = 0;
    if (this.floorIsStale) this.drawFloor(this.floor.getContext("2d"));
    const context = this.context;
    context.resetTransform();
    context.drawImage(this.floor, 0, 0);
    context.scale(this.ratio, this.ratio);
    this.paint(context);
    this.inMetres(context, () => this.drawFeatures(context, ["door"]));
    this.drawLabels(context);
    this.drawScaleBar(context);
  }

  inMetres(context, draw) {
    context.save();
    const scale = this.scale * this.ratio;
    context.setTransform(scale, 0, 0, -scale, this.column(0) * this.ratio, this.row(0) * this.ratio);
    draw();
    context.restore();
  }

  drawFloor(context) {
    this.floorIsStale = false;
    context.fillStyle = this.ground ? SOLID : "#fff";
    context.fillRect(0, 0, this.floor.width, this.floor.height);
    this.inMetres(context, () => {
      context.fillStyle = "#fff";
      if (this.ground) context.fill(this.ground, "evenodd");
      this.drawFeatures(context, ["zone", "source", "waiting_area", "waypoint"]);
      this.drawWalls(context);
    });
  }

  drawWalls(context) {
    for (const feature of this.features) {
      if (feature.kind === "obstacle") this.drawShape(context, feature, {fill: SOLID, stroke: WALL});
    }
    if (this.ground) this.drawShape(context, {edge: this.ground}, {stroke: WALL});
    this.drawFeatures(context, ["exit", "counting_line"]);
  }

  drawFeatures(context, kinds) {
    for (const feature of this.features) {
      if (!kinds.includes(feature.kind)) continue;
      const shut = this.time !== null && !feature.states.findLast(([, at]) => at <= this.time)?.[2];
      const isOpenDoor = feature.kind === "door" && !shut;
      this.drawShape(context, feature, isOpenDoor ? OPEN_DOOR : FEATURE_STYLES.get(feature.kind));
    }
  }

  drawShape(context, {area, edge}, {fill, stroke, dash = [], width = 1}) {
    if (fill) {
      context.fillStyle = fill;
      context.fill(area, "evenodd");
    }
    Object.assign(context, {strokeStyle: stroke, lineWidth: width / this.scale, lineJoin: "round"});
    context.setLineDash(dash.map((length) => length / this.scale));
    context.stroke(edge);
  }

  /** Exits are named first; a name that would cover another waits for a closer zoom. */
  drawLabels(context) {
    Object.assign(context, {font: "12px system-ui, sans-serif", textAlign: "center",
                            textBaseline: "middle"});
    const taken = [];
    for (const kind of [...FEATURE_STYLES.keys()].sort((a, b) => (b === "exit") - (a === "exit"))) {
      for (const {name, at} of this.features.filter((feature) => feature.kind === kind)) {
        let column = this.column(at[0]);
        const row = this.row(at[1]) - 14;
        if (column < 0 || column > this.width || row < -14 || row > this.height) continue;
        if (taken.length === MAX_LABELS) return;
        const text = name.length > 32 ? `${name.slice(0, 31)}…` : name;
        const half = context.measureText(text).width / 2 + 3;
        column = clamp(column, half, this.width - half);
        if (taken.some(([c, r, h]) => Math.abs(c - column) < h + half && Math.abs(r - row) < 16)) continue;
        taken.push([column, row, half]);
        context.fillStyle = "#ffffffc8";
        context.fillRect(column - half, Math.max(row, 8) - 8, 2 * half, 16);
        context.fillStyle = kind === "exit" ? "#005c43" : WALL;
        context.fillText(text, column, Math.max(row, 8));
      }
    }
  }

  drawScaleBar(context) {
    const metres = roundStep(50 / this.scale);
    Object.assign(context, {fillStyle: INK, textAlign: "left"});
    context.fillRect(12, this.height - 13, metres * this.scale, 2);
    context.fillText(`${+metres.toPrecision(1)} m`, 18 + metres * this.scale, this.height - 12);
  }
}
