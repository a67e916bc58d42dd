// The page of `a68toc explain`, in Chromium. Run it with `cargo build && node tests/page/page.test.mjs`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { openBrowser } from "./browser.mjs";

const translator = process.env.A68TOC ?? fileURLToPath(new URL("../../target/debug/a68toc", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "a68toc-explain-"));
const browser = await openBrowser();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function explain(source) {
  writeFileSync(join(folder, "in.a68"), source);
  execFileSync(translator, ["explain", "--no-warnings", "in.a68", "-o", "in.html"], { cwd: folder });
  await browser.open(join(folder, "in.html"));
}

const textOf = (selector) =>
  browser.ask((selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join(""), selector);

const PROGRAM = `BEGIN
  MODE NUMBER = UNION (INT, REAL), PAIR = STRUCT (CHAR key, NUMBER value);
  PROC fresh = REF INT: (INT kept := 1; kept);
  INT n := fresh;
  REAL x = n;
  [2] INT row := (1, 2); [] INT before = row; row[1] := n + 2;
  PAIR pair = ("k", x);
  print ((before, key OF pair))
END`;

test("pointing at either side marks the other", async () => {
  await explain(PROGRAM);
  await browser.point("source", "n + 2", "+");
  assert.equal(await textOf("#source .pointed"), "n + 2");
  assert.equal(await textOf("#c .pointed"), "a68_add(n, 2, AT(6))");
  await browser.point("c", "a68_int_to_real(n)", "a68_int_to_real");
  assert.equal(await textOf("#source .pointed"), "n");
});

test("the panel gives the mode, the context, the coercions and the declaration", async () => {
  await explain(PROGRAM);
  await browser.click("source", "x = n", "n");
  assert.match(await textOf("#panel dd"),
    /^REF INTstrong: a sourcedereferenced to INT Report 6\.2widened to REAL Report 6\.5line 4 INT n := fresh;/);
  await browser.click("source", "n + 2", "+");
  assert.match(await textOf("#panel dd"), /in the standard prelude: PROC \(INT, INT\) INT \+/);
});

test("the panel says why a variable is on the heap, and why a row is copied", async () => {
  await explain(PROGRAM);
  await browser.click("source", "kept := 1", "kept");
  assert.match(await textOf("#panel"), /on the heap, because its name may be in the result/);
  await browser.click("source", "before = row", "row");
  assert.match(await textOf("#panel"), /copied, because it may be assigned to/);
});

test("a mode is drawn as it lies in memory", async () => {
  await explain(PROGRAM);
  await browser.click("source", "PAIR pair", "PAIR");
  assert.equal(await textOf("#panel .box"),
    "Pair, 24 bytes0keya68_char1padding8value.tagMode12padding16value.u.as_inta68_intvalue.u.as_reala68_real");
});

test("the keys reach constructs on both sides", async () => {
  await explain(PROGRAM);
  for (let line = 1; line <= 5; line++) await browser.press("ArrowDown");
  const steps = [["ArrowRight", "x = n"], ["]", "n"], ["d", "n := fresh"], ["ArrowLeft", "INT"], ["ArrowUp", "fresh = REF INT: (INT kept := 1; kept)"]];
  for (const [key, chosen] of steps) {
    await browser.press(key);
    assert.equal(await textOf("#source .chosen"), chosen, key);
  }
  for (const key of ["Tab", "ArrowDown"]) await browser.press(key);
  assert.equal(await browser.ask(() => document.activeElement.id), "c");
  assert.equal(await textOf("#source .chosen"), "kept := 1");
  await browser.press("Escape");
  assert.equal(await textOf(".chosen"), "");
});

test("source text stays text, and nothing is fetched", async () => {
  const source = `# </script><img src=x onerror="window.hit=1"> @SCRIPT@ $& 😀 <!-- #\nprint (("</SCRIPT>é😀", 1 + 2))`;
  browser.events.length = 0;
  await explain(source);
  assert.equal(await textOf("#source .line"), source.replace("\n", ""));
  await browser.click("source", "1 + 2", "+");
  assert.equal(await textOf("#source .chosen"), "1 + 2");
  assert.deepEqual(await browser.ask(() => [window.hit ?? 0, document.images.length]), [0, 0]);
  const named = (method) => browser.events.filter((event) => event.method === method).length;
  assert.deepEqual([named("Network.requestWillBeSent"), named("Runtime.exceptionThrown")], [1, 0]);
});

test("it is dark where that is preferred, but prints whole and on white", async () => {
  const look = () => [getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector("#c")).overflowY];
  const features = [{ name: "prefers-color-scheme", value: "dark" }];
  await browser.send("Emulation.setEmulatedMedia", { features });
  await explain(PROGRAM);
  assert.deepEqual(await browser.ask(look), ["rgb(22, 24, 29)", "auto"]);
  await browser.send("Emulation.setEmulatedMedia", { media: "print", features });
  assert.deepEqual(await browser.ask(look), ["rgb(255, 255, 255)", "visible"]);
  await browser.send("Emulation.setEmulatedMedia", {});
});

test("in 2,000 lines, the counterpart comes into view, and little else is drawn", async () => {
  const lines = Array.from({ length: 2000 }, (_, line) => `total +:= total OVER ${line + 2};`);
  await explain(`INT total := 1;\n${lines.join("\n")}\nprint (total)`);
  await browser.click("source", "OVER 1900;", "1900");
  const [isInView, pieces] = await browser.ask(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const [mark, view] = ["#c .chosen", "#c"].map((it) => document.querySelector(it).getBoundingClientRect());
    return [mark.top >= view.top && mark.bottom <= view.bottom, document.querySelectorAll(".line span").length];
  });
  assert.equal(await textOf("#c .chosen"), "1900");
  assert.ok(isInView);
  assert.ok(pieces < 20000, `${pieces} pieces`);
});
