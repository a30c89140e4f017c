// Density and speed over the plan, and the list of jams.

const HEAT_COLOURS = ["#f2f7fb", "#a9d3e3", "#fbe08a", "#f08a3c", "#c5222f", "#5c0a3c"];

class MapView {
  static async load(data, replay) {
    for (const layer of Object.values(data.maps.layers)) {
      layer.levels = Uint8Array.from(await unpack(layer.levels));
    }
    return new MapView(data, replay);
  }

  constructor(data, replay) {
    const {maps} = data, box = find("#maps .plan");
    this.maps = maps;
    this.jams = maps.jams.map((jam) => [jam.x - data.origin[0], jam.y - data.origin[1]]);
    this.picture = element("canvas", {width: maps.columns, height: maps.rows});
    this.view = new PlanView(box, data, (context) => this.paint(context));
    addTip(box, (column, row) => this.describe(...this.view.toPlan(column, row), data.origin));
    find("#layer").onchange = () => this.chooseLayer();
    this.chooseLayer();

    const rows = maps.jams.map((jam, i) => [
      `${i + 1}: ${place(jam.x, jam.y)}`, duration(jam.lasted),
      number(jam.area, 1), number(jam.density, 1), duration(jam.time),
      element("button", {onclick: () => replay.show(...this.jams[i], jam.time)}, "Watch")]);
    find("#maps").append(rows.length
      ? table(["Jam", "Crowded for", "Area (m²)", "Peak (people/m²)", "Peak at", ""], rows)
      : element("p", {}, `Nowhere did the crowd reach ${maps.crowded} people/m².`));
  }

  style(name) {
    const {cell, span, period, crowded, layers} = this.maps;
    const side = `${+(cell * span).toFixed(1)} m`, heat = {colours: HEAT_COLOURS, unit: "people/m²"};
    const top = 4 * roundStep(Math.max(layers[name].top, 0.01) / 4);
    const square = `People per m² of floor in a ${side} square`;
    return {
      peak: {...heat, top: 2 * crowded, note: `${square}, in its busiest ${+period.toFixed(1)} s.`},
      mean: {...heat, top, note: `${square}, over the whole run.`},
      crowded: {...heat, top: Math.max(top, 4), unit: "s",
                note: `Time at ${crowded} people/m² or more.`},
      speed: {colours: SPEED_COLOURS, top: FAST, unit: "m/s",
              note: `Mean speed of those in a ${side} square.`},
    }[name];
  }

  chooseLayer() {
    const name = find("#layer").value, {colours, top, unit, note} = this.style(name);
    const {levels, step} = this.maps.layers[name];
    Object.assign(this, {levels, step, unit});
    const shades = new Uint8Array(4 * 256);
    for (let level = 1; level < 256; level++) {
      shades.set([...blend(colours, (level - 1) * step / top), 255], 4 * level);
    }
    const image = new ImageData(this.maps.columns, this.maps.rows);
    const words = new Uint32Array(shades.buffer), pixels = new Uint32Array(image.data.buffer);
    for (let i = 0; i < levels.length; i++) pixels[i] = words[levels[i]];
    this.picture.getContext("2d").putImageData(image, 0, 0);
    showRamp(find("#maps .legend"), colours, top, unit, this.maps.layers[name].top > top);
    find("#maps .note").textContent = note;
    this.view.redraw();
  }

  paint(context) {
    const {view} = this, {west, south, cell, columns, rows} = this.maps;
    view.inMetres(context, () => {
      if (view.ground) context.clip(view.ground, "evenodd");
      context.drawImage(this.picture, west, south, columns * cell, rows * cell);
    });
    view.inMetres(context, () => view.drawWalls(context));
    Object.assign(context, {font: "bold 12px system-ui, sans-serif", textAlign: "center",
                            textBaseline: "middle", strokeStyle: INK, lineWidth: 1});
    [...this.jams.entries()].reverse().forEach(([i, [x, y]]) => {
      const column = view.column(x), row = view.row(y);
      context.beginPath();
      context.moveTo(column, row);
      context.arc(column - 20, row + 20, 9, -Math.PI / 4, 1.75 * Math.PI);
      context.fillStyle = "#fff";
      context.fill();
      context.stroke();
      context.fillStyle = INK;
      context.fillText(i + 1, column - 20, row + 21);
    });
  }

  describe(x, y, origin) {
    const {west, south, cell, columns} = this.maps;
    const column = Math.floor((x - west) / cell), row = Math.floor((y - south) / cell);
    const level = column >= 0 && column < columns && this.levels[row * columns + column];
    if (!level) return "";
    return `${number((level - 1) * this.step, 1)} ${this.unit}\n`
      + place(x + origin[0], y + origin[1]);
  }
}
