// Fills the page from the data packed into it.

function warn(text) {
  Object.assign(find("#warning"), {textContent: text, hidden: false});
}

function showSummary({facts, summary, maps, duration: length}) {
  find("#facts").textContent = [
    `${duration(length)} simulated`,
    facts.model && `${facts.model.replaceAll("_", " ")} model`,
    facts.seed && `seed ${facts.seed}`,
    facts.dt && `steps of ${facts.dt} s`,
  ].filter(Boolean).join(" · ");

  const unfinished = Object.entries(summary.unfinished);
  const missing = unfinished.reduce((sum, [, count]) => sum + count, 0);
  if (missing) {
    const states = unfinished.map(([state, count]) => `${state.replaceAll("_", " ")}: ${number(count)}`);
    warn(`${number(missing)} of ${number(summary.people)} had not arrived when the run ended `
      + `(${states.join(", ")}).`);
  } else if (facts.status && facts.status !== "0") {
    warn("The run ended early: more people were still to come.");
  }
  const complete = find("#warning").hidden;
  find("#figures").append(...[
    ["Egress time", complete ? duration(summary.all) : "not reached"],
    ["95% arrived by", duration(summary.most)],
    ["Half arrived by", duration(summary.half)],
    ["Mean journey", duration(summary.journey)],
    ["Arrived", `${number(summary.finished)} of ${number(summary.people)}`],
    ["Peak density", `${number(maps.layers.peak.top, 1)} /m²`],
  ].map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value))));
}

function showFlows(chartSection, tableSection, heading, passages, {flowBin, duration: length}, replay) {
  chartSection.hidden = tableSection.hidden = !passages.length;
  if (!passages.length) return;
  const series = passages.map(({name, flows}) => ({
    name, colour: colourOf(name), steps: [...flows, 0].map((flow, i) => [i * flowBin, flow])}));
  const end = flowBin * (Math.floor(length / flowBin) + 1);
  new Chart(chartSection, series, {unit: "people/s", digits: 2, end}, replay);
  const total = passages.reduce((sum, {count}) => sum + count, 0) || 1;
  tableSection.append(table(
    [heading, "People", "Share", "First", "Last", "Mean flow (people/s)", `Peak over ${flowBin} s`],
    passages.map((each) => [
      swatch(each.name, colourOf(each.name)), number(each.count), `${number(100 * each.count / total)}%`,
      duration(each.first), duration(each.last), number(each.mean_flow, 2),
      number(Math.max(0, ...each.flows), 2)])));
}

function showCounts(data, replay) {
  const curves = data.exits.length > 1 ? data.exits : [];
  new Chart(find("#egress"), [
    {name: data.egress.name, colour: INK, steps: data.egress.curve},
    ...curves.map(({name, curve}) => ({name, colour: colourOf(name), steps: curve})),
  ], {unit: "people", digits: 0, end: data.duration}, replay);
  find("#flow .note").textContent = `People leaving each second, counted over ${data.flowBin} s.`;
  showFlows(find("#flow"), find("#exits"), "Exit", data.exits, data, replay);
  showFlows(find("#lines"), find("#lines"), "Line", data.lines, data, replay);
}

try {
  const data = JSON.parse(find("#data").textContent);
  find("#data").remove();
  data.exits.forEach(({name}) => colourOf(name));
  showSummary(data);
  const replay = new Replay(data, await Tracks.load(data.replay));
  showCounts(data, replay);
  await MapView.load(data, replay);
  replay.seek(0);
  globalThis.replay = replay;  // for scripts that drive the page
} catch (error) {
  warn(`This browser could not show the report (${error.message}). It needs one from 2023 or later.`);
  throw error;
}
