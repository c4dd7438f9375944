const byId = id => document.getElementById(id);
const grouped = n => n.toLocaleString("en-US");

function scaleTimeline(top) {
  byId("timeline").style.setProperty("--top", top);
  document.querySelector("#cycles svg").setAttribute("viewBox", [0, -top, chart.columns.length, top].join(" "));
  document.querySelectorAll(".level:not(.budget)").forEach(level => level.remove());
  const budget = document.querySelector(".budget"), offScale = top * 0.91 < 100;
  budget.style.setProperty("--at", offScale ? top * 0.91 : 100);
  budget.firstChild.textContent = offScale ? "↑ budget, at " + Number((100 / chart.worst).toPrecision(3)) + " times the worst frame" : "budget";
  const decade = 10 ** Math.floor(Math.log10(top / 2));
  const step = decade * [0.5, 1, 2.5, 5].find(n => n * decade * 6 >= top);
  for (let at = step; at < top * 0.85; at += step) {
    if (at === 100) continue;
    const level = byId("cycles").appendChild(document.createElement("div"));
    level.className = "level";
    level.style.setProperty("--at", at);
    level.appendChild(document.createElement("span")).textContent = Number(at.toPrecision(3)) + "%";
  }
}

function readColumn(event) {
  const box = byId("timeline").getBoundingClientRect(), count = chart.columns.length;
  const column = Math.floor((event.clientX - box.left) / box.width * count);
  if (!chart.columns[column]) return;
  const [frame, ticks, code, syscalls, gc, heap] = chart.columns[column];
  const cursor = byId("cursor");
  cursor.hidden = false;
  cursor.style.left = 100 * column / count + "%";
  cursor.style.width = 100 / count + "%";
  byId("readout").textContent = "frame " + frame + ": " + (100 * (code + syscalls + gc) / chart.budget).toFixed(1) +
    "% of the budget" + (ticks > 1 ? ", " + ticks + " ticks" : "") + "; code " + grouped(code) +
    ", syscalls " + grouped(syscalls) + ", GC " + grouped(gc) + "; heap " + grouped(heap) + " slots";
}

function zoomFlame(box) {
  box.parentNode.style.setProperty("--from", box.style.getPropertyValue("--left"));
  box.parentNode.style.setProperty("--span", box.style.getPropertyValue("--width"));
}

function showFrame(chosen) {
  document.querySelectorAll(".pictures button").forEach((button, i) => button.setAttribute("aria-pressed", i === chosen));
  document.querySelectorAll("article").forEach((article, i) => article.hidden = i !== chosen);
}

const fitTimeline = () => scaleTimeline(byId("fit").checked && chart.worst > 0 ? chart.worst * 1.25 : chart.top);
byId("fit").checked = chart.worst < 20;
fitTimeline();
byId("fit").addEventListener("change", fitTimeline);
byId("timeline").addEventListener("pointermove", readColumn);
document.querySelectorAll(".flame button").forEach(box => box.addEventListener("click", () => zoomFlame(box)));
document.querySelectorAll(".pictures button").forEach((button, i) => button.addEventListener("click", () => showFrame(i)));
