// What the panel says of a construct.

/**
 * @typedef {{name: string, type: string, offset: number, size: number}} Cell
 * @typedef {{type: string, size: number, cells: Cell[], repeated: boolean, cut: boolean}} Box
 * @typedef {{name: string, declarer: string, figure: Box[]}} Mode
 * @typedef {object} Construct
 * @property {number} start
 * @property {number} end
 * @property {number | null} parent
 * @property {string} form
 * @property {string} section
 * @property {number | null} mode
 * @property {[sort: string, position: string] | null} context
 * @property {{word: string, section: string, mode: number}[]} coercions
 * @property {{construct: number | null, line: number, text: string} | null} declaration
 * @property {string[]} notes
 * @typedef {object} Data
 * @property {{name: string, start: number}[]} files
 * @property {string} source
 * @property {string} c
 * @property {Stretch[]} lexemes
 * @property {[start: number, end: number, construct: number][]} marks
 * @property {Construct[]} constructs
 * @property {Record<number, Mode>} modes
 */

/** @param {string} text @returns {HTMLElement} */
const code = (text) => element("code", "", text);

/** @param {string} section @returns {HTMLElement} */
const citation = (section) => element("span", "section", section && `Report ${section}`);

/** @param {number} count @returns {string} */
const bytes = (count) => `${count} byte${count === 1 ? "" : "s"}`;

/** @param {string} offset @param {HTMLElement[]} cells @returns {HTMLElement} */
function cellRow(offset, cells) {
  return element("div", cells.length > 1 ? "cells overlaid" : "cells", element("span", "offset", offset), ...cells);
}

/** The members of a union have one offset, and stand side by side.
 * @param {Box} box @returns {HTMLElement} */
function drawBox(box) {
  const title = box.repeated ? `elements, ${bytes(box.size)} each` : `${box.type}, ${bytes(box.size)}`;
  const drawing = element("div", "box", element("p", "", title));
  /** @param {string} offset @param {string} text */
  const unused = (offset, text) => drawing.append(cellRow(offset, [element("span", "cell unused", text)]));
  let end = 0;
  for (const offset of new Set(box.cells.map((cell) => cell.offset))) {
    const cells = box.cells.filter((cell) => cell.offset === offset);
    if (offset > end) unused(String(end), "padding");
    const drawn = cells.map((cell) =>
      element("span", "cell", ...(cell.name ? [element("span", "", cell.name)] : []), element("span", "bold", cell.type)));
    drawing.append(cellRow(String(offset), drawn));
    end = offset + Math.max(...cells.map((cell) => cell.size));
  }
  if (end < box.size) unused(String(end), box.cut ? "further fields" : "padding");
  if (box.repeated) unused(String(box.size), "the next…");
  return drawing;
}

/** @param {Mode} mode @returns {HTMLElement[]} */
function drawMode(mode) {
  const boxes = mode.figure.flatMap((box, index) => [...(index ? [element("span", "arrow", "→")] : []), drawBox(box)]);
  const caption = element("figcaption", "", `${mode.name} in memory, with 64-bit pointers`);
  return boxes.length ? [element("figure", "", caption, element("div", "boxes", ...boxes))] : [];
}

/**
 * @param {Construct} construct
 * @param {(index: number) => void} select
 * @returns {(Node | string)[]}
 */
function declarationOf({ declaration }, select) {
  if (!declaration) return [];
  const index = declaration.construct;
  if (index === null) return ["in the standard prelude: ", code(declaration.text)];
  const link = element("button", "", `line ${declaration.line}`);
  link.onclick = () => select(index);
  return [link, " ", code(declaration.text.slice(0, 200))];
}

/**
 * @param {Data} data
 * @param {Construct} construct
 * @param {boolean} hasC
 * @param {(index: number) => void} select
 * @returns {HTMLElement[]}
 */
function describe(data, construct, hasC, select) {
  const mode = construct.mode === null ? undefined : data.modes[construct.mode];
  const declared = data.constructs[construct.declaration?.construct ?? -1];
  const notes = [...construct.notes, ...(declared?.notes ?? []), ...(hasC ? [] : ["It has no C of its own."])];
  const steps = construct.coercions.map((step) =>
    element("p", "", step.word, ...(step.word === "voided" ? [] : [" to ", code(data.modes[step.mode].name)]), " ",
      citation(step.section)));
  /** @type {[string, (Node | string)[]][]} */
  const facts = [
    ["Mode", mode ? [code(mode.name === mode.declarer ? mode.name : `${mode.name} = ${mode.declarer}`)] : []],
    ["Context", construct.context ? [element("b", "", construct.context[0]), `: ${construct.context[1]}`] : []],
    ["Coercions", steps.length || !construct.context ? steps : [construct.form.endsWith("clause") ? "none of the clause itself" : "none"]],
    ["Identifies", declarationOf(construct, select)],
    ["In the C", notes.map((note) => element("p", "", note))],
  ];
  const list = facts.filter(([, value]) => value.length).flatMap(([term, value]) =>
    [element("dt", "", term), element("dd", "", ...value)]);
  const heading = element("h3", "", construct.form, " ", citation(construct.section));
  return [element("div", "", heading, element("dl", "", ...list)), ...(mode ? drawMode(mode) : [])];
}
