// Pan, zoom and hover for the drawings of a feeder. It writes users' text only as text.
"use strict";
const CLOSEST = 200;
const STEP = 2;
// With more buses than this in view, only what is picked out is labelled.
const FEW = 60;
const MOST_LABELS = 80;
const HOVER_PIXELS = 14;

// A wheel that is scrolling the page is left alone as it passes over a drawing.
let scrolledAt = -Infinity;
addEventListener("scroll", event => scrolledAt = event.timeStamp);

function create(tag, parent, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** A bus, ring or line: its place, its label, and its tooltip, which is taken over from the browser. */
function describe(element) {
  const box = element.getBBox();
  const [x, y] = element.dataset.at?.split(" ").map(Number) ?? [box.x + box.width / 2, box.y + box.height / 2];
  return { x, y, radius: element.dataset.at ? 3 : box.width / 2, label: element.dataset.label, tip: element.textContent };
}

function enable(canvas) {
  const figure = canvas.ownerSVGElement;
  const [top, width, height] = ["y", "width", "height"].map(name => Number(canvas.getAttribute(name)));
  const all = selector => [...canvas.querySelectorAll(selector)].map(describe);
  const buses = all(".buses > *");
  const marks = [".rings > *", ".wires > [data-label]", ".buses > rect"].flatMap(all);
  canvas.querySelectorAll("title").forEach(title => title.remove());
  const labels = canvas.parentNode.appendChild(canvas.querySelector(".labels").cloneNode(false));
  labels.setAttribute("transform", `translate(0 ${top})`);
  const tip = create("div", figure.parentNode, { className: "tip", hidden: true });
  const view = { x: 0, y: 0, zoom: 1 };
  const growth = () => Math.min(1.8, view.zoom ** 0.25);
  const shown = at => ({ ...at, x: (at.x - view.x) * view.zoom, y: (at.y - view.y) * view.zoom });
  const inView = at => at.x >= 0 && at.x <= width && at.y >= 0 && at.y <= height;

  function pointer(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(figure.getScreenCTM().inverse());
    return { x: at.x, y: at.y - top };
  }

  /** Gives each label the first side of its point on which it covers no bus and no other label. */
  function relabel() {
    labels.replaceChildren();
    if (view.zoom === 1) return;
    const [near, marked] = [buses, marks].map(some => some.map(shown).filter(inView));
    const taken = near.concat(marked).map(at => ({ x: at.x, y: at.y, across: at.radius * growth(), up: at.radius * growth() }));
    const tried = new Set();
    for (const at of marked.concat(near.length <= FEW ? near : [])) {
      if (tried.has(at.label) || tried.size === MOST_LABELS) continue;
      tried.add(at.label);
      const text = labels.appendChild(document.createElementNS(canvas.namespaceURI, "text"));
      text.textContent = at.label;
      const [across, up] = [text.getComputedTextLength() / 2 + 2, 6.5];
      const reach = at.radius * growth() + 2;
      const box = [[1, 0], [0, -1], [0, 1], [-1, 0]]
        .map(([right, down]) => ({ x: at.x + right * (reach + across), y: at.y + down * (reach + up), across, up }))
        .find(own => own.x > across && own.x < width - across && own.y > up && own.y < height - up &&
          taken.every(other => Math.abs(own.x - other.x) > across + other.across || Math.abs(own.y - other.y) > up + other.up));
      if (box) {
        taken.push(box);
        text.setAttribute("x", box.x);
        text.setAttribute("y", box.y + 3.5);
      } else {
        text.remove();
      }
    }
  }

  function moveTo(x, y) {
    view.x = Math.max(0, Math.min(width - width / view.zoom, x));
    view.y = Math.max(0, Math.min(height - height / view.zoom, y));
    canvas.setAttribute("viewBox", `${view.x} ${view.y} ${width / view.zoom} ${height / view.zoom}`);
    tip.hidden = true;
    relabel();
  }

  function zoomBy(factor, at = { x: width / 2, y: height / 2 }) {
    const before = view.zoom;
    view.zoom = Math.max(1, Math.min(CLOSEST, before * factor));
    figure.classList.toggle("zoomed", view.zoom > 1);
    canvas.style.setProperty("--marker", growth() / view.zoom);
    moveTo(view.x + at.x / before - at.x / view.zoom, view.y + at.y / before - at.y / view.zoom);
  }

  /** Tells of the nearest bus, and of any others at the same place. */
  function hover(event) {
    const at = pointer(event);
    const distances = buses.map(shown).map(bus => Math.hypot(bus.x - at.x, bus.y - at.y));
    const least = distances.reduce((a, b) => Math.min(a, b), HOVER_PIXELS);
    const there = buses.filter((bus, k) => inView(at) && distances[k] <= least + 0.01);
    tip.textContent = there.slice(0, 3).map(bus => bus.tip).join("\n\n") +
      (there.length > 3 ? `\n\nand ${there.length - 3} more here` : "");
    tip.hidden = there.length === 0;
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - 400))}px`;
    tip.style.top = `${Math.max(0, Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4))}px`;
  }

  figure.addEventListener("wheel", event => {
    const scrolling = event.timeStamp - scrolledAt < 500 || (view.zoom === 1 && event.deltaY >= 0);
    if (inView(pointer(event)) && !scrolling) {
      event.preventDefault();
      zoomBy(STEP ** (-event.deltaY / (event.deltaMode ? 6 : 200)), pointer(event));
    }
  }, { passive: false });
  figure.addEventListener("dblclick", event => zoomBy(STEP, pointer(event)));
  let grip = null;
  figure.addEventListener("pointerdown", event => {
    grip = pointer(event);
    hover(event);
  });
  figure.addEventListener("pointermove", event => {
    if (!grip || !event.buttons) return hover(event);
    const at = pointer(event);
    moveTo(view.x - (at.x - grip.x) / view.zoom, view.y - (at.y - grip.y) / view.zoom);
    grip = at;
  });
  figure.addEventListener("pointerleave", event => {
    grip = null;
    tip.hidden ||= event.pointerType === "mouse";
  });
  addEventListener("scroll", () => tip.hidden = true);

  const controls = create("div", figure.parentNode, { className: "zoom", textContent: "Scroll to zoom, drag to pan" });
  for (const [textContent, title, factor] of [["+", "Zoom in", STEP], ["−", "Zoom out", 1 / STEP], ["Reset", "Show all", 0]]) {
    create("button", controls, { textContent, title, ariaLabel: title, onclick: () => zoomBy(factor) });
  }
}

document.querySelectorAll(".zoomable").forEach(enable);
