"use strict";
// Shows what the engine recorded. All text goes in through textContent, so a name in the scene stays a name.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const fixed = (value, decimals = 3) => value.toFixed(decimals);
const triple = (values) => `(${values.map((value) => fixed(value)).join(", ")})`;
const letter = (corner) => String.fromCharCode(65 + (corner % 26));

// Ties a slider and its two buttons to show(index), and returns a function that moves it.
function stepper(name, count, show) {
  const slider = element(name);
  const go = (index) => {
    slider.value = Math.max(0, Math.min(count - 1, index));
    show(Number(slider.value));
  };
  slider.max = count - 1;
  slider.oninput = () => go(Number(slider.value));
  const move = (by) => go(Number(slider.value) + by);
  element(`${name}-back`).onclick = () => move(-1);
  element(`${name}-next`).onclick = () => move(1);
  go(0);
  return { go, move };
}

function showStage(index) {
  const stage = data.stages[index];
  element("picture").src = stage.picture;
  element("picture").alt = stage.title;
  element("title").textContent = `${index + 1}. ${stage.title}`;
  element("text").textContent = stage.text;
  element("counts").textContent = stage.counts;
  [...element("list").children].forEach((item, i) => item.classList.toggle("current", i === index));
}

function weightLine(weight, fraction, fromDepth, toDepth) {
  if (!data.replay.corrected) return `t = s = ${fixed(weight)}`;
  const [s, from, to] = [fixed(fraction), fixed(fromDepth), fixed(toDepth)];
  return `t = (s/w₂) / ((1−s)/w₁ + s/w₂)\n  = (${s}/${to}) / (${fixed(1 - fraction)}/${from} + ${s}/${to}) = ${fixed(weight)}`;
}

function mixLine(name, fromName, toName, weight, from, to, result) {
  const s = data.replay.symbol;
  return `${s}${name} = (1−t)·${s}${fromName} + t·${s}${toName}\n  = ${fixed(1 - weight)}·${triple(from)} + ${fixed(weight)}·${triple(to)}\n  = ${triple(result)}`;
}

function edgeFormulas(part, span, end, name) {
  const [top, bottom] = [part.corners[end.top], part.corners[end.bottom]];
  const [a, b] = [letter(end.top), letter(end.bottom)];
  return [
    `s = (y − y${a}) / (y${b} − y${a}) = (${span.y + 0.5} − ${fixed(top.y, 2)}) / ${fixed(bottom.y - top.y, 2)} = ${fixed(end.fraction)}`,
    `x = x${a} + s·(x${b} − x${a}) = ${fixed(end.x, 2)}`,
    weightLine(end.weight, end.fraction, top.depth, bottom.depth),
    mixLine(name, a, b, end.weight, top.value, bottom.value, end.value),
  ].join("\n");
}

function spanFormulas({ left, right, pixel, first, end }) {
  const ends = `Centres from ${fixed(left.x, 2)} up to ${fixed(right.x, 2)}: pixels ${first} to ${end - 1}.`;
  if (!pixel) return `${ends}\nAll of them failed the depth test.`;
  const fraction = (pixel.x + 0.5 - left.x) / (right.x - left.x);
  const value = left.value.map((from, i) => from + pixel.weight * (right.value[i] - from));
  return [
    `${ends} At pixel ${pixel.x}:`,
    `s = (${pixel.x + 0.5} − ${fixed(left.x, 2)}) / ${fixed(right.x - left.x, 2)} = ${fixed(fraction)}`,
    weightLine(pixel.weight, fraction, left.depth, right.depth),
    mixLine("", "ₗ", "ᵣ", pixel.weight, left.value, right.value, value),
    `depth ${fixed(pixel.depth)}, 8-bit colour (${pixel.color.join(", ")})`,
  ].join("\n");
}

function showEdgeTable(part, span) {
  const rows = part.edges.map((edge) => {
    const row = document.createElement("tr");
    for (const side of ["left", "right"]) {
      if (span[side].top === edge.top && span[side].bottom === edge.bottom) row.className = side;
    }
    for (const text of [letter(edge.top) + letter(edge.bottom), edge.first, edge.end - 1, fixed(edge.x, 2), fixed(edge.slope)]) {
      row.insertCell().textContent = text;
    }
    return row;
  });
  element("edges").replaceChildren(...rows);
}

function makeGrid(steps, pixels) {
  const canvas = element("grid");
  const pen = canvas.getContext("2d");
  const extreme = (pick, of) => steps.reduce((most, { span }) => pick(most, of(span)), of(steps[0].span));
  const [left, right] = [extreme(Math.min, (s) => s.first) - 3, extreme(Math.max, (s) => s.end) + 3];
  const [top, bottom] = [extreme(Math.min, (s) => s.y) - 3, extreme(Math.max, (s) => s.y) + 4];
  const zoom = Math.min(canvas.width / (right - left), canvas.height / (bottom - top));
  const X = (x) => (x - (left + right) / 2) * zoom + canvas.width / 2;
  const Y = (y) => (y - (top + bottom) / 2) * zoom + canvas.height / 2;
  const line = (x0, y0, x1, y1, color, width) => {
    Object.assign(pen, { strokeStyle: color, lineWidth: width });
    pen.beginPath();
    pen.moveTo(X(x0), Y(y0));
    pen.lineTo(X(x1), Y(y1));
    pen.stroke();
  };
  const dot = (x, y, radius, color) => {
    pen.fillStyle = color;
    pen.beginPath();
    pen.arc(X(x), Y(y), radius, 0, 7);
    pen.fill();
  };

  return (index) => {
    const { part, span } = steps[index];
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.imageSmoothingEnabled = false;
    for (const { span: done } of steps.slice(0, index + 1)) {
      const length = done.end - done.first;
      if (pixels.complete) pen.drawImage(pixels, done.first, done.y, length, 1, X(done.first), Y(done.y), length * zoom, zoom + 0.5);
      for (const [from, to] of done.failed) {
        for (let x = from; x < to && zoom >= 4; ++x) line(x, done.y + 1, x + 1, done.y, "#888", 2);
      }
    }
    if (zoom >= 8) {
      const reach = Math.ceil(canvas.width / zoom);
      for (let x = left - reach; x <= right + reach; ++x) line(x, top - reach, x, bottom + reach, "#8884", 1);
      for (let y = top - reach; y <= bottom + reach; ++y) line(left - reach, y, right + reach, y, "#8884", 1);
      for (let y = top; y < bottom; ++y) {
        for (let x = left; x < right; ++x) dot(x + 0.5, y + 0.5, 2, "#aaa8");
      }
    }
    part.corners.forEach((from, i) => {
      const to = part.corners[(i + 1) % part.corners.length];
      line(from.x, from.y, to.x, to.y, "#fff", 2);
    });
    line(left, span.y + 0.5, right, span.y + 0.5, "#ffe14d", 2);
    for (const [end, color] of [[span.left, "#1a8cff"], [span.right, "#ff7a1a"]]) {
      const [from, to] = [part.corners[end.top], part.corners[end.bottom]];
      line(from.x, from.y, to.x, to.y, color, 6);
      dot(end.x, span.y + 0.5, 11, color);
    }
    if (span.pixel) {
      Object.assign(pen, { strokeStyle: "#ffe14d", lineWidth: 4 });
      pen.strokeRect(X(span.pixel.x), Y(span.y), zoom, zoom);
    }
    Object.assign(pen, { font: "bold 34px sans-serif", fillStyle: "#fff" });
    part.corners.forEach((corner, i) => pen.fillText(letter(i), X(corner.x) + 10, Y(corner.y) - 10));
  };
}

function startReplay({ object, face, material, parts, pixels: source }) {
  const steps = parts.flatMap((part, number) => part.spans.map((span) => ({ part, span, number })));
  const pixels = new Image();
  pixels.src = source;
  const drawGrid = makeGrid(steps, pixels);
  element("subject").textContent = `Face ${face} of object ${object}, material ${material}`;
  const rows = stepper("row", steps.length, (index) => {
    const { part, span, number } = steps[index];
    element("scanline").textContent = `Scanline ${span.y}` + (parts.length > 1 ? `, triangle ${number + 1} of ${parts.length}` : "");
    showEdgeTable(part, span);
    element("left").textContent = edgeFormulas(part, span, span.left, "ₗ");
    element("right").textContent = edgeFormulas(part, span, span.right, "ᵣ");
    element("along").textContent = spanFormulas(span);
    drawGrid(index);
  });
  rows.go(Math.floor(parts[0].spans.length / 2));
  pixels.onload = () => rows.move(0);

  let timer = null;
  const atEnd = () => Number(element("row").value) === steps.length - 1;
  const toggle = () => {
    if (timer === null && atEnd()) rows.go(0);
    clearInterval(timer);
    timer = timer === null ? setInterval(() => (atEnd() ? toggle() : rows.move(1)), 250) : null;
    element("play").textContent = timer === null ? "Play" : "Pause";
  };
  element("play").onclick = toggle;
  return rows;
}

document.title = element("heading").textContent = `The pipeline, step by step: ${data.title}`;
for (const [index, stage] of data.stages.entries()) {
  const item = element("list").appendChild(document.createElement("li"));
  item.textContent = stage.title;
  item.onclick = () => stages.go(index);
}
const stages = stepper("stage", data.stages.length, showStage);
const rows = data.replay && startReplay(data.replay);
element("replay").hidden = !rows;

document.addEventListener("keydown", (event) => {
  const moves = { ArrowLeft: [stages, -1], ArrowRight: [stages, 1], ArrowUp: [rows, -1], ArrowDown: [rows, 1] };
  const [target, by] = moves[event.key] ?? [];
  if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  target.move(by);
});
