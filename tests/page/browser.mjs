// Drives a headless Chromium through its debugging pipe.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export async function openBrowser() {
  const profile = mkdtempSync(join(tmpdir(), "a68toc-page-"));
  const flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync", "remote-debugging-pipe",
    "disable-background-networking", "disable-component-update", `user-data-dir=${profile}`];
  if (process.getuid?.() === 0) flags.push("no-sandbox");
  const child = spawn(process.env.CHROMIUM ?? "chromium", flags.map((flag) => `--${flag}`),
    { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  const [waiting, events] = [new Map(), []];
  let [unread, count, sessionId] = ["", 0, undefined];
  child.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) {
      (waiting.get(message.id ?? message.method) ?? ((event) => events.push(event)))(message);
    }
  });
  const next = (key) => new Promise((resolve, reject) =>
    waiting.set(key, ({ error, result }) => (error ? reject(new Error(error.message)) : resolve(result))));
  const send = (method, params = {}) => {
    child.stdio[3].write(JSON.stringify({ id: ++count, method, params, sessionId }) + "\0");
    return next(count);
  };
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  for (const domain of ["Page", "Runtime", "Network"]) await send(`${domain}.enable`);
  await send("Emulation.setDeviceMetricsOverride", { width: 1500, height: 850, deviceScaleFactor: 1, mobile: false });

  const mouse = (type, at) => send("Input.dispatchMouseEvent",
    { type, ...at, button: type === "mouseMoved" ? "none" : "left", clickCount: 1 });
  const browser = {
    send,
    events,
    async open(path) {
      const loaded = next("Page.loadEventFired");
      await send("Page.navigate", { url: pathToFileURL(path).href });
      await loaded;
    },
    /** Calls a function in the page. */
    async ask(question, ...given) {
      const expression = `(${question})(...${JSON.stringify(given)})`;
      const { result, exceptionDetails } = await send("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    },
    /** Points at `word`, in the first line of a side that has `line` in it. */
    async point(side, line, word) {
      const at = await browser.ask(async (side, line, word) => {
        const row = [...document.querySelectorAll(`#${side} .line`)].find((it) => it.textContent.includes(line));
        row.scrollIntoView({ block: "nearest" });
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        let before = row.textContent.indexOf(line) + line.indexOf(word);
        const piece = [...row.children].find((it) => (before -= it.textContent.length) < 0);
        const { left, top, height } = piece.getClientRects()[0];
        return { x: left + 3, y: top + height / 2 };
      }, side, line, word);
      await mouse("mouseMoved", at);
      return at;
    },
    async click(side, line, word) {
      const at = await browser.point(side, line, word);
      await mouse("mousePressed", at);
      await mouse("mouseReleased", at);
    },
    async press(key) {
      for (const type of ["keyDown", "keyUp"]) {
        await send("Input.dispatchKeyEvent", { type, key, windowsVirtualKeyCode: key === "Tab" ? 9 : 0 });
      }
    },
    async close() {
      const ended = new Promise((resolve) => child.on("exit", resolve));
      sessionId = undefined;
      send("Browser.close");
      await ended;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  return browser;
}
