// One side of the page: a text with its colours, and layers of marks over it.

/** @typedef {[start: number, end: number, kind: string]} Stretch */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * The last of the items whose key is at most `wanted`, or -1.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} key
 * @param {number} wanted
 * @returns {number}
 */
function lastAtMost(items, key, wanted) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

class Pane {
  static LINES_IN_CHUNK = 50;

  /**
   * @param {HTMLElement} view
   * @param {string} text
   * @param {Stretch[]} colours in order
   * @param {{name: string, start: number}[]} files
   */
  constructor(view, text, colours, files) {
    this.view = view;
    this.text = text;
    this.colours = colours;
    /** @type {Map<string, Stretch[]>} */
    this.layers = new Map();
    /** @type {{start: number, end: number, row: HTMLElement, isDrawn: boolean}[]} */
    this.lines = [];
    /** @type {WeakMap<Node, number>} */
    this.offsets = new WeakMap();
    let [start, number] = [0, 0];
    for (const line of text.replace(/\n+$/, "").split("\n")) {
      const [file, row] = [files.slice(1).find((it) => it.start === start), element("div", "line", line)];
      if (file) [row.dataset.file, number] = [file.name, 0];
      row.dataset.number = String(++number);
      this.lines.push({ start, end: start + line.length, row, isDrawn: false });
      start += line.length + 1;
    }
    this.addChunks();
  }

  /** Lines are coloured as they come near the view, so that a long program opens at once. */
  addChunks() {
    /** @type {Map<Element, number>} */
    const firsts = new Map();
    const observer = new IntersectionObserver((entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        const first = firsts.get(target) ?? 0;
        this.drawLines(first, first + Pane.LINES_IN_CHUNK);
        observer.unobserve(target);
      }
    }, { root: this.view, rootMargin: "100%" });
    for (let first = 0; first < this.lines.length; first += Pane.LINES_IN_CHUNK) {
      const rows = this.lines.slice(first, first + Pane.LINES_IN_CHUNK).map((line) => line.row);
      const chunk = this.view.appendChild(element("div", "chunk", ...rows));
      firsts.set(chunk, first);
      observer.observe(chunk);
    }
    this.drawLines(0, 2 * Pane.LINES_IN_CHUNK);
  }

  /** @param {number} offset @returns {number} */
  lineAt(offset) {
    return Math.max(0, lastAtMost(this.lines, (line) => line.start, offset));
  }

  /** @param {number} first @param {number} beyond @returns {void} */
  drawLines(first, beyond) {
    for (const line of this.lines.slice(first, beyond)) {
      const margin = this.text.slice(line.start, line.end).search(/\S|$/) + line.start;
      const stretches = [this.colours, ...this.layers.values()].flatMap((all) => {
        const from = Math.max(0, lastAtMost(all, (it) => it[0], line.start));
        return all.slice(from, lastAtMost(all, (it) => it[0], line.end) + 1);
      });
      const inner = stretches.flatMap(([start, end]) => [start, end]).filter((at) => at > margin && at < line.end);
      const cuts = [...new Set([line.start, margin, ...inner, line.end])].sort((a, b) => a - b);
      const pieces = cuts.slice(0, -1).map((start, index) => {
        const over = stretches.filter((it) => start >= margin && it[0] <= start && start < it[1]);
        const piece = element("span", over.map((it) => it[2]).join(" "), this.text.slice(start, cuts[index + 1]));
        this.offsets.set(piece, start);
        return piece;
      });
      line.row.style.setProperty("--hang", `${Math.min(margin - line.start, 24) + 4}ch`);
      line.row.replaceChildren(...pieces);
      line.isDrawn = true;
    }
  }

  /**
   * Replaces a layer of marks.
   * @param {string} layer
   * @param {Stretch[]} stretches in order, and apart
   * @returns {void}
   */
  mark(layer, stretches) {
    const changed = new Set();
    for (const [start, end] of [...(this.layers.get(layer) ?? []), ...stretches]) {
      for (let line = this.lineAt(start), last = this.lineAt(end); line <= last; line++) changed.add(line);
    }
    this.layers.set(layer, stretches);
    for (const line of changed) if (this.lines[line].isDrawn) this.drawLines(line, line + 1);
  }

  /** @param {number} offset @param {ScrollLogicalPosition} block @returns {void} */
  reveal(offset, block = "center") {
    const line = this.lineAt(offset);
    this.drawLines(line, line + 1);
    const [row, view] = [this.lines[line].row, this.view].map((it) => it.getBoundingClientRect());
    if (row.top < view.top || row.bottom > view.bottom - row.height) {
      this.lines[line].row.scrollIntoView({ block });
    }
  }

  /** @param {Event} event @returns {number | undefined} */
  offsetOf(event) {
    return event.target instanceof Node ? this.offsets.get(event.target) : undefined;
  }
}
