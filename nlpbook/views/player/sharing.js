// Taking one step elsewhere: as an address, or as an SVG file.
const PAINT = [
  "fill", "fill-opacity", "fill-rule", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray",
  "stroke-linejoin", "opacity",
];
const TYPE = ["font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline", "paint-order"];
const CAPTION_LINE = 20, MARGIN = 10;

const placeOnPage = (host) => [...document.querySelectorAll("nlpbook-stepper")].indexOf(host) + 1;

// The query holds the step, because a deck keeps its slide in the fragment.
function addressOf(player) {
  const address = new URL(location.href), query = { stepper: placeOnPage(player.host), step: player.index };
  if (player.example) query.example = player.example + 1;
  if (player.driver) query.moves = player.steps.slice(1, player.index + 1).map((step) => step.action).join("-");
  address.search = new URLSearchParams(query);
  if (!address.hash.startsWith("#/")) address.hash = "";
  return address.href;
}

// Go to the step that the page's address names, if it names this stepper.
function followAddress(player) {
  const query = new URLSearchParams(location.search), number = (name) => parseInt(query.get(name), 10) || 0;
  if (!number("stepper") || number("stepper") !== placeOnPage(player.host)) return false;
  player.load(player.scenes[number("example") - 1] ? number("example") - 1 : 0);
  for (const action of (query.get("moves") ?? "").split("-")) {
    if (player.driver?.legal(player.index).includes(action)) player.drive(action);
  }
  player.go(number("step"));
  return true;
}

// Drawing programs know neither our style sheet nor mixed colours, so each shape states its own.
function paintedCopy(node) {
  const copy = svg(node.tagName), style = getComputedStyle(node);
  const plain = (value) => value.replace(/color\(srgb ([^)/]+).*/, (_, parts) =>
    `rgb(${parts.trim().split(" ").map((part) => Math.round(255 * part))})`);
  if (node.tagName === "g" && node.style.transform) copy.setAttribute("transform", node.style.transform.replaceAll("px", ""));
  if (!GEOMETRY[node.tagName]) return fill(copy, {}, paintedChildren(node));
  for (const name of GEOMETRY[node.tagName]) copy.setAttribute(name, node.getAttribute(name));
  for (const name of [...PAINT, ...({ text: TYPE, rect: ["rx"] }[node.tagName] ?? [])]) {
    copy.setAttribute(name, plain(style.getPropertyValue(name)));
  }
  return fill(copy, {}, [node.textContent]);
}
const paintedChildren = (node) => [...node.querySelectorAll(":scope > :not([data-hidden], title)")].map(paintedCopy);

function wrapped(text, width) {
  const ruler = html("canvas").getContext("2d"), lines = [""];
  ruler.font = "14px Arial";
  for (const word of text.split(" ")) {
    if (lines.at(-1) && ruler.measureText(lines.at(-1) + word).width > width) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines;
}

function stepAsSvg(player) {
  const { picture, root } = player, { color, backgroundColor, fontFamily } = getComputedStyle(root);
  const shown = picture.canvases.filter((_, i) => !picture.panels[i].hidden);
  const inner = Math.max(420, ...shown.map((canvas) => canvas.viewBox.baseVal.width));
  const parts = [], caption = player.caption.lastChild.textContent;
  let y = MARGIN;
  for (const canvas of shown) {
    const { width, height } = canvas.viewBox.baseVal;
    parts.push(svg("g", { transform: `translate(${MARGIN + (inner - width) / 2} ${y})` }, ...paintedChildren(canvas)));
    y += height + MARGIN;
  }
  for (const line of wrapped(caption, inner)) {
    parts.push(svg("text", { x: MARGIN, y: (y += CAPTION_LINE), fill: color, "font-size": 14 }, line));
  }
  const width = inner + 2 * MARGIN, height = y + 1.5 * MARGIN;
  const file = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": fontFamily },
    svg("title", {}, picture.scene.title), svg("rect", { width, height, fill: backgroundColor }), ...parts);
  return new XMLSerializer().serializeToString(file).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
}

function saveStep(player) {
  const href = URL.createObjectURL(new Blob([stepAsSvg(player)], { type: "image/svg+xml" }));
  const name = player.picture.scene.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
  html("a", { href, download: `${name}-step-${player.index}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
