#!/usr/bin/env bash
# Generates each kind of page and loads it in headless Chromium. Fails if a figure is missing or empty, if a saved SVG
# does not stand alone, if a page refers to anything outside itself, if a bus's name became markup, if labels overlap,
# or if a drawing does not pan, zoom and answer the pointer.
# Set CHROMIUM to use a browser that is not on PATH.
set -euo pipefail
gridcone=$(cd "$(dirname "$0")/.." && pwd)/gridcone
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "page-check: $1" >&2
    exit 1
}

find_chromium() {
    local name
    for name in chromium chromium-browser google-chrome; do
        command -v "$name" && return
    done
}

browser=${CHROMIUM:-$(find_chromium || true)}
if [ -z "$browser" ] && [ "${CI:-}" = true ] && [ "$(id -u)" = 0 ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-dejavu-core >/dev/null
    browser=$(find_chromium)
fi
command -v "$browser" >/dev/null ||
    fail "Chromium was not found. Install it (sudo apt-get install chromium), or set CHROMIUM to its path."

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --allow-file-access-from-files --user-data-dir="$work/profile")
# Chromium's sandbox refuses to start as root.
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)

# The pages forbid any script but their own, so this one loads them in a frame and measures what the browser laid out.
cat >inspector.html <<'HTML'
<!DOCTYPE html>
<meta charset="utf-8">
<pre id="result">did not finish</pre>
<script>
const query = new URLSearchParams(location.search);
const list = name => (query.get(name) || "").split(",").filter(Boolean);
const names = ["<script>alert(1)</scr" + "ipt>", "<img src=x onerror=alert(1)>", "=1+1", "</svg><b>\"&amp;"];
const faults = [];

function load(url, inspect) {
  const frame = document.createElement("iframe");
  frame.width = 1200;
  frame.src = url;
  frame.onload = () => inspect(frame.contentDocument);
  document.body.append(frame);
}

function inspectFigure(name, svg) {
  if (!svg || svg.localName !== "svg") return faults.push(`figure ${name} is missing`);
  const frame = svg.getBoundingClientRect();
  const inside = shape => {
    const box = shape.getBoundingClientRect();
    return box.width + box.height > 0 && box.left >= frame.left - 1 && box.right <= frame.right + 1 &&
      box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
  };
  // Axes, grids and tick labels are grey, so only data count as coloured.
  const coloured = paint => {
    const rgb = (paint.match(/\d+/g) || [0]).slice(0, 3);
    return Math.max(...rgb) - Math.min(...rgb) > 50;
  };
  const data = [...svg.querySelectorAll(".plot path, .plot circle, .buses > *")].filter(shape => {
    const style = svg.ownerDocument.defaultView.getComputedStyle(shape);
    return inside(shape) && (coloured(style.fill) || coloured(style.stroke));
  });
  if (frame.width < 300 || frame.height < 100 || data.length === 0) faults.push(`figure ${name} is empty`);
  for (const text of svg.querySelectorAll("text")) {
    if (!inside(text)) faults.push(`figure ${name} cuts off the text ${text.textContent}`);
  }
  inspectLabels(name, svg);
}

function inspectLabels(name, svg) {
  const boxes = [...svg.querySelectorAll(".labels text")].map(text => text.getBoundingClientRect());
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  if (boxes.some((box, k) => boxes.slice(k + 1).some(other => overlap(box, other)))) faults.push(`labels overlap in ${name}`);
}

// Points at a bus, turns the wheel there, drags, and presses Reset.
function inspectZoom(page) {
  const svg = page.querySelector(".zoomable").ownerSVGElement;
  const bus = svg.querySelector(".buses > circle");
  const centre = shape => {
    const box = shape.getBoundingClientRect();
    return { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 };
  };
  const from = (shape, at) => Math.hypot(centre(shape).clientX - at.clientX, centre(shape).clientY - at.clientY);
  const start = centre(bus);
  const root = svg.querySelector(".buses > rect");
  const span = from(root, start);
  svg.dispatchEvent(new PointerEvent("pointermove", start));
  if (!page.querySelector(".tip:not([hidden])")?.textContent.includes(bus.dataset.label)) faults.push("pointing names no bus");
  svg.dispatchEvent(new WheelEvent("wheel", { ...start, deltaY: -400 }));
  if (from(bus, start) > 5 || Math.abs(from(root, start) / span - 4) > 0.1) faults.push("the wheel does not zoom");
  inspectLabels("the zoomed drawing", svg);
  const end = { clientX: start.clientX - 20, clientY: start.clientY - 20 };
  svg.dispatchEvent(new PointerEvent("pointerdown", start));
  svg.dispatchEvent(new PointerEvent("pointermove", { ...end, buttons: 1 }));
  if (from(bus, end) > 5) faults.push("dragging does not pan");
  page.querySelector(".zoom button:last-child")?.click();
  if (from(bus, start) > 1) faults.push("Reset does not show all");
}

load(query.get("page"), page => {
  for (const name of list("figures")) inspectFigure(name, page.querySelector(`[data-figure="${name}"] > svg`));
  if (query.has("zoom")) inspectZoom(page);
  if (page.querySelector("main script, img, b, iframe, object, [onerror]")) faults.push("text became markup");
  if (page.querySelector("[src], [href]:not([href^='data:'])")) faults.push("the page refers to another file");
  const ids = [...page.querySelectorAll("[id]")].map(element => element.id);
  if (new Set(ids).size < ids.length) faults.push("two elements share an id");
  for (const name of query.has("names") ? names : []) {
    if (!page.body.textContent.includes(name)) faults.push(`the name ${name} is not shown as text`);
  }
});
for (const name of query.has("saved") ? list("figures") : []) {
  load(`${query.get("saved")}/${name}.svg`, file => inspectFigure(`${name}.svg`, file?.documentElement));
}
onload = () => document.getElementById("result").textContent = faults.join("; ") || "passed";
</script>
HTML

# inspect PAGE FIGURES [MORE OF THE QUERY]: prints "passed" or the faults.
inspect() {
    "$browser" "${flags[@]}" --dump-dom "file://$work/inspector.html?page=$1&figures=$2&${3:-}" 2>chromium.log |
        sed -n 's|.*<pre id="result">\(.*\)</pre>.*|\1|p'
}

check() {
    local result
    result=$(inspect "$@" || true)
    [ "$result" = passed ] || fail "$1: ${result:-Chromium gave no answer: $(tail -n 3 chromium.log)}"
    echo "$1: passed"
}

# must_notice FAULT SED-SCRIPT: the check has to fail on a page spoiled in this way.
must_notice() {
    sed "$2" solve.html >spoiled.html
    [[ $(inspect spoiled.html feeder,voltage-profile,rank "names&zoom") == *"$1"* ]] ||
        fail "the check did not notice that $1"
}

run() { "$gridcone" "$@" >output.txt 2>&1 || fail "gridcone $1 failed: $(tail -n 5 output.txt)"; }

cat >names.csv <<'CSV'
from,to,r_ohm,x_ohm,p_kw,q_kvar
source,<script>alert(1)</script>,0.05,0.02,5,1
<script>alert(1)</script>,<img src=x onerror=alert(1)>,0.05,0.02,5,1
<script>alert(1)</script>,=1+1,0.08,0.02,5,1
=1+1,"</svg><b>""&amp;",0.05,0.02,5,1
CSV

# Enough buses for a drawing that zooms.
cp names.csv street.csv
for bus in {1..200}; do echo "house $((bus / 3)),house $bus,0.002,0.001,0.1,0"; done | sed 's/^house 0/source/' >>street.csv

run solve street.csv --kv 0.4 --report solve.html
check solve.html feeder,voltage-profile,rank "names&zoom"
must_notice "the wheel does not zoom" 's/const STEP = 2;/const STEP = 2 ;/'
must_notice "figure rank is missing" 's/data-figure="rank"//'
must_notice "figure voltage-profile is empty" 's/class="plot"/& display="none"/g'
must_notice "text became markup" 's/&lt;img\([^&]*\)&gt;/<img\1>/g'

run solve "${gridcone%/*}/examples/street.dss" --sites each-load --report phases.html
check phases.html feeder,voltage-profile

run capacity names.csv --kv 0.4 --charger-kw 11 --report capacity.html
check capacity.html alone,together,voltage-profile,by-distance names

run sweep names.csv --kv 0.4 --battery-kwh 20 --rates 2:10:2 --runs 3 --horizon 200 --seed 1 --out sweep
check sweep/report.html feeder,eta,charging-time,chi,gini "names&saved=sweep"

run reproduce --quick --out paper
figures=$(echo {feeder,eta,eta-zoom,chi,gini}-sce{47,56} queue-sce47{,-full})
check paper/report.html "${figures// /,}" saved=paper
