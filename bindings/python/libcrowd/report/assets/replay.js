// People moving over the plan, and the controls of time.

const FAST = 1.6;  // m/s at the end of the colour scale
const SPEED_STEPS = 16;
const RATES = [0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];

/** Everyone's samples, and where they put each person at one moment. */
class Tracks {
  static async load(replay) {
    const columns = {destination: replay.destination.codes, origin: replay.origin.codes,
                     ...replay.columns};
    for (const name in columns) columns[name] = await unpack(columns[name]);
    return new Tracks(replay, columns);
  }

  constructor({frameRate, resolution}, columns) {
    Object.assign(this, {frameRate, resolution, columns, count: 0});
    columns.facing = Uint8Array.from(columns.facing);
    const people = columns.id.length;
    this.person = new Int32Array(people);
    for (const name of ["x", "y", "speed", "facing"]) this[name] = new Float64Array(people);
  }

  /** Lists the `count` people who are there at `time`. */
  moveTo(time) {
    const {length, frame, x, y, facing} = this.columns;
    const now = time * this.frameRate;
    let count = 0;
    for (let person = 0, first = 0; person < length.length; first += length[person++]) {
      let before = first, after = first + length[person] - 1;
      if (now < frame[before] - 1e-6 || now > frame[after] + 1e-6) continue;
      while (after - before > 1) {
        const middle = (before + after) >> 1;
        if (frame[middle] <= now) before = middle; else after = middle;
      }
      const frames = frame[after] - frame[before] || 1;
      const share = (now - frame[before]) / frames;
      this.person[count] = person;
      this.x[count] = (x[before] + share * (x[after] - x[before])) * this.resolution;
      this.y[count] = (y[before] + share * (y[after] - y[before])) * this.resolution;
      const turn = (facing[after] - facing[before]) << 24 >> 24;  // the shorter way round
      this.facing[count] = (facing[before] + share * turn) * Math.PI / 128;
      // Over half a second at least, or rounded positions would make colours flicker.
      const more = Math.floor(0.25 * this.frameRate / frames);
      before = Math.max(before - more, first);
      after = Math.min(after + more, first + length[person] - 1);
      const dx = x[after] - x[before], dy = y[after] - y[before];
      this.speed[count++] = Math.sqrt(dx * dx + dy * dy) * this.resolution * this.frameRate
        / (frame[after] - frame[before] || 1);
    }
    this.count = count;
  }
}

class Replay {
  constructor(data, tracks) {
    Object.assign(this, {data, tracks, time: 0, playing: false, followers: []});
    const box = find("#replay .plan");
    this.view = new PlanView(box, data, (context) => this.paint(context));
    addTip(box, (column, row) => this.describe(column, row));

    const rate = RATES.find((each) => each >= 1 && data.duration / each <= 90) ?? RATES.at(-1);
    find("#rate").append(...RATES.map((each) => new Option(`${each}×`, each, false, each === rate)));
    Object.assign(find("#scrub"), {max: data.duration,
                                   oninput: (event) => this.seek(event.target.valueAsNumber)});
    find("#play").onclick = () => this.play(!this.playing);
    find("#colour").onchange = () => this.chooseColours();
    this.view.canvas.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.play(!this.playing);
    });
    const interval = data.replay.stride / data.replay.frameRate;
    find("#replay .note").textContent = "Drag to pan; click, then scroll to zoom. " + (interval > 0.5
      ? `Positions are ${number(interval, 1)} s apart, so people may seem to cut corners.` : "");
    this.chooseColours();
  }

  chooseColours() {
    const {tracks} = this, by = find("#colour").value, legend = find("#replay .legend");
    if (by === "speed") {
      this.colours = Array.from({length: SPEED_STEPS + 1},
                                (_, i) => `rgb(${blend(SPEED_COLOURS, i / SPEED_STEPS)})`);
      this.colourAt = (i) => Math.round(Math.min(tracks.speed[i] / FAST, 1) * SPEED_STEPS);
      showRamp(legend, SPEED_COLOURS, FAST, "m/s", true);
    } else {
      const entries = this.data.replay[by].names.map((name) => ({name, colour: colourOf(name)}));
      const places = entries.map(({colour}) => PALETTE.indexOf(colour));
      this.colours = [...PALETTE, GREY];
      this.colourAt = (i) => places[tracks.columns[by][tracks.person[i]]] ?? PALETTE.length;
      if (tracks.columns[by].includes(-1)) entries.push({name: "none", colour: GREY});
      showSwatches(legend, entries);
    }
    this.view.redraw();
  }

  seek(time) {
    this.time = this.view.time = clamp(time, 0, this.data.duration);
    this.tracks.moveTo(this.time);
    find("#scrub").value = this.time;
    find("#clock").textContent = `${duration(this.time)} · ${number(this.tracks.count)} present`;
    this.followers.forEach((follow) => follow(this.time));
    this.view.redraw();
  }

  play(playing) {
    this.playing = playing;
    find("#play").textContent = playing ? "Pause" : "Play";
    cancelAnimationFrame(this.request);
    if (!playing) return;
    if (this.time >= this.data.duration) this.seek(0);
    let before;
    const advance = (now) => {
      this.seek(this.time + Math.min((now - (before ?? now)) / 1000, 0.5) * find("#rate").value);
      this.view.draw();
      before = now;
      if (this.time >= this.data.duration) this.play(false);
      else this.request = requestAnimationFrame(advance);
    };
    this.request = requestAnimationFrame(advance);
  }

  /** Goes to a place and a moment. */
  show(x, y, time) {
    this.view.look(x, y, Math.max(this.view.fitted, this.view.height / 25));
    this.seek(time);
    find("#replay").scrollIntoView({behavior: "smooth"});
  }

  paint(context) {
    const {tracks, view} = this;
    const batches = this.colours.map(() => []);
    for (let i = 0; i < tracks.count; i++) {
      const reach = tracks.columns.width[tracks.person[i]] / 2000 * view.scale + 2;
      const column = view.column(tracks.x[i]), row = view.row(tracks.y[i]);
      if (column > -reach && column < view.width + reach && row > -reach && row < view.height + reach) {
        batches[this.colourAt(i)].push(i);
      }
    }
    // The slowest come last, so that a jam shows even where people share a pixel.
    for (let colour = batches.length - 1; colour >= 0; colour--) {
      context.fillStyle = this.colours[colour];
      for (const i of batches[colour]) this.paintPerson(context, i);
    }
  }

  paintPerson(context, i) {
    const {tracks, view} = this, {width, depth} = tracks.columns, person = tracks.person[i];
    const column = view.column(tracks.x[i]), row = view.row(tracks.y[i]);
    const radius = depth[person] / 2000 * view.scale, half = width[person] / 2000 * view.scale;
    if (half < 1.6) {
      // Too small for a shape to show, and squares are many times quicker.
      const side = Math.max(1.8 * half, 1.6);
      context.fillRect(column - side / 2, row - side / 2, side, side);
      return;
    }
    context.beginPath();
    if (half > radius) {
      const ahead = -tracks.facing[i];  // rows run down the page
      const dx = -Math.sin(ahead) * (half - radius), dy = Math.cos(ahead) * (half - radius);
      context.arc(column + dx, row + dy, radius, ahead, ahead + Math.PI);
      context.arc(column - dx, row - dy, radius, ahead + Math.PI, ahead);
    } else {
      context.arc(column, row, radius, 0, 2 * Math.PI);
    }
    context.fill();
  }

  describe(column, row) {
    const {tracks} = this, [x, y] = this.view.toPlan(column, row);
    let nearest = -1, least = Math.max(0.3, 6 / this.view.scale);
    for (let i = 0; i < tracks.count; i++) {
      const distance = Math.hypot(tracks.x[i] - x, tracks.y[i] - y);
      if (distance < least) [nearest, least] = [i, distance];
    }
    if (nearest < 0) return "";
    const person = tracks.person[nearest];
    const named = (word, by) => {
      const name = this.data.replay[by].names[tracks.columns[by][person]];
      return name === undefined ? "" : `\n${word} ${name}`;
    };
    return `Person ${tracks.columns.id[person]}, ${number(tracks.speed[nearest], 1)} m/s`
      + named("from", "origin") + named("to", "destination");
  }
}
