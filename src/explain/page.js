// Ties the two sides together: pointing, selecting, and the keys.

/** @param {string} id @returns {HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(part("data").textContent ?? "");
const { constructs } = data;

/** Whatever lies between tokens is a comment or a pragmat. @returns {Stretch[]} */
function sourceColours() {
  /** @type {Stretch[]} */
  const colours = [];
  let end = 0;
  for (const lexeme of [...data.lexemes].sort((a, b) => a[0] - b[0]).filter((it) => it[1] > it[0])) {
    if (lexeme[0] < end) continue;
    colours.push([end, lexeme[0], "comment"], lexeme);
    end = lexeme[1];
  }
  colours.push([end, data.source.length, "comment"]);
  return colours.filter(([start, end]) => data.source.slice(start, end).trim());
}

/** @returns {Stretch[]} */
function cColours() {
  const kinds = {
    comment: /\/\*[^]*?\*\//,
    string: /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/,
    place: /\bAT\(\d+\)/,
    keyword: /(?:#\w+|\b(?:break|case|char|const|default|else|enum|extern|for|goto|if|inline|int|return|sizeof|static|struct|switch|typedef|union|void|while))\b/,
    bold: /\b(?:[A-Z]\w*[a-z]\w*|a68_(?:long_)*(?:int|real|bool|char|bits|compl|string|routine|file|format|where|bounds)|size_t|ptrdiff_t)\b/,
    number: /\b\d[\w.]*(?:(?<=e)[-+]\w+)?/,
    word: /\w+|\S/,
  };
  const names = Object.keys(kinds);
  const token = new RegExp(Object.values(kinds).map((kind) => `(${kind.source})`).join("|"), "g");
  return Array.from(data.c.matchAll(token), (match) =>
    [match.index, match.index + match[0].length, names[match.slice(1).findIndex(Boolean)]]);
}

const source = new Pane(part("source"), data.source, sourceColours(), data.files);
const c = new Pane(part("c"), data.c, cColours(), []);

/** @typedef {{start: number, end: number, construct: number, parent: number | null}} Region */

/** The stretches of C that were made for constructs, outermost first. @returns {Region[]} */
function nestedMarks() {
  /** @type {Region[]} */
  const regions = [];
  for (const [start, end, construct] of [...data.marks].reverse().sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    regions.push({ start, end, construct, parent: innermost(regions, start) });
  }
  return regions;
}

/** @param {Region[]} regions @param {number} offset @returns {number | null} */
function innermost(regions, offset) {
  /** @type {number | null} */
  let index = lastAtMost(regions, (region) => region.start, offset);
  while (index !== null && index >= 0 && regions[index].end <= offset) index = regions[index].parent;
  return index === -1 ? null : index;
}

/** @type {Map<Pane, Region[]>} */
const regionsOf = new Map([
  [source, constructs.map(({ start, end, parent }, construct) => ({ start, end, parent, construct }))],
  [c, nestedMarks()],
]);

/** The C of a construct and of its parts. @param {number} index @param {string} kind @returns {Stretch[]} */
function cFor(index, kind) {
  const { start, end } = constructs[index];
  /** @type {Stretch[]} */
  const stretches = [];
  for (const region of regionsOf.get(c) ?? []) {
    const made = constructs[region.construct];
    if (made.start >= start && made.end <= end && region.start >= (stretches.at(-1)?.[1] ?? 0)) {
      stretches.push([region.start, region.end, kind]);
    }
  }
  return stretches;
}

/** For one with no C: that of the mode that it names, or of what it is in. @param {number} index @returns {Stretch[]} */
function cAround(index) {
  const next = constructs[index].declaration?.construct ?? constructs[index].parent;
  const stretches = next === null || next === index ? [] : cFor(next, "around");
  return stretches.length ? stretches.slice(0, 1) : [];
}

/**
 * Marks a construct on both sides, and brings it into view on those that are not `still`.
 * @param {string} layer @param {number | null} index @param {Pane} [still] @returns {void}
 */
function show(layer, index, still) {
  const own = index === null ? [] : cFor(index, layer);
  const counterpart = own.length || index === null ? own : cAround(index);
  source.mark(layer, index === null ? [] : [[constructs[index].start, constructs[index].end, layer]]);
  c.mark(layer, counterpart);
  if (index !== null && still !== source) source.reveal(constructs[index].start);
  if (counterpart.length && still !== c) c.reveal(mainStretch(counterpart)[0]);
}

/** @param {Stretch[]} stretches @returns {Stretch} */
const mainStretch = (stretches) => stretches.reduce((best, it) => (it[1] - it[0] > best[1] - best[0] ? it : best));

/** @type {number | null} */
let chosen = null;
/** Where the keys move on from in the C, which may have several stretches for one construct. */
let cRegion = -1;

/** @param {number | null} index @param {Pane} [still] @returns {void} */
function select(index, still) {
  chosen = index;
  const counterpart = index === null ? [] : cFor(index, "");
  cRegion = (regionsOf.get(c) ?? []).findIndex((region) => region.start === counterpart[0]?.[0]);
  show("pointed", null);
  show("chosen", index, still);
  part("panel").classList.toggle("idle", index === null);
  part("panel").replaceChildren(...(index === null
    ? [element("div", "", "Point at a construct on either side to see its counterpart. Select it to see what it means.")]
    : describe(data, constructs[index], counterpart.length > 0, select)));
}

/** @param {Pane} pane @param {Event} event @returns {number | null} */
function regionUnder(pane, event) {
  const offset = pane.offsetOf(event);
  return offset === undefined ? null : innermost(regionsOf.get(pane) ?? [], offset);
}

/** @param {Pane} pane @param {number | null} index @param {boolean} byKey @returns {void} */
function selectRegion(pane, index, byKey) {
  const region = regionsOf.get(pane)?.[index ?? -1];
  if (!region && byKey) return;
  select(region?.construct ?? null, pane);
  if (region && byKey) pane.reveal(region.start);
  if (pane === c) cRegion = index ?? -1;
}

/** The region that a key moves to. @param {Pane} pane @param {string} key @returns {number | null | undefined} */
function moved(pane, key) {
  const regions = regionsOf.get(pane) ?? [];
  const at = pane === c ? cRegion : chosen ?? -1;
  const line = at < 0 ? -1 : pane.lineAt(regions[at].start);
  /** @param {number} line */
  const firstFrom = (line) => lastAtMost(regions, (it) => it.start, (pane.lines[line]?.start ?? Infinity) - 1) + 1;
  switch (key) {
    case "ArrowRight": return at + 1;
    case "ArrowLeft": return at - 1;
    case "ArrowDown": return firstFrom(line + 1);
    case "ArrowUp": {
      const above = regions[firstFrom(line) - 1];
      return at < 0 || !above ? null : firstFrom(pane.lineAt(above.start));
    }
    case "[": return regions[at]?.parent ?? null;
    case "]": return regions[at + 1]?.parent === at ? at + 1 : null;
  }
}

/** @param {Pane} pane @param {KeyboardEvent} event @returns {void} */
function obey(pane, event) {
  if (event.ctrlKey !== event.altKey || event.metaKey) return;
  const [next, declaration] = [moved(pane, event.key), constructs[chosen ?? -1]?.declaration?.construct ?? null];
  if (next !== undefined) selectRegion(pane, next, true);
  else if (event.key === "Escape") select(null);
  else if (event.key.toLowerCase() === "d" && declaration !== null) select(declaration);
  else return;
  event.preventDefault();
}

for (const [pane, regions] of regionsOf) {
  /** @type {number | null} */
  let pointed = null;
  pane.view.onmousemove = (event) => {
    const index = regions[regionUnder(pane, event) ?? -1]?.construct ?? null;
    // The white space between two words is in some large construct, which nobody is pointing at.
    const isSpace = event.target instanceof Node && !event.target.textContent?.trim();
    if (index !== pointed && !isSpace) show("pointed", (pointed = index), pane);
  };
  pane.view.onmouseleave = () => show("pointed", (pointed = null));
  // Marking redraws the text under the pointer, so there might be no click.
  pane.view.onmousedown = (event) => {
    if (event.button === 0 && pane.offsetOf(event) !== undefined) {
      selectRegion(pane, regionUnder(pane, event), false);
      pane.view.focus();
    }
  };
  pane.view.onkeydown = (event) => obey(pane, event);
}

const root = document.documentElement;

/** @param {number} factor @returns {void} */
function resize(factor) {
  const size = parseFloat(getComputedStyle(root).fontSize) * factor;
  root.style.setProperty("--size", `${Math.min(40, Math.max(9, size))}px`);
}

part("larger").onclick = () => resize(1.15);
part("smaller").onclick = () => resize(1 / 1.15);
part("theme").onclick = () => root.classList.toggle("dark");
const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.onchange = () => root.classList.toggle("dark", darkness.matches);
root.classList.toggle("dark", darkness.matches);
addEventListener("beforeprint", () => [source, c].forEach((pane) => pane.drawLines(0, pane.lines.length)));
document.title = part("title").textContent = data.files[0].name;
select(null);
c.reveal(Math.max(0, data.c.indexOf("/* == Program == */")), "start");
source.view.focus({ preventScroll: true });
