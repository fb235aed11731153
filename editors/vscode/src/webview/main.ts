// Runs in the diagram panel's page: shows the drawing, zooms it and reports clicks.
import type { FromPage, ToPage } from "../diagram/messages";

const zoomStep = 1.25;

const host = acquireVsCodeApi();
const nonce = document.currentScript?.nonce;
const canvas = element("canvas", HTMLElement);
const notice = element("notice", HTMLElement);
const depth = element("depth", HTMLSelectElement);
let shown = "";

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

function send(message: FromPage): void {
  host.postMessage(message);
}

function draw(svg: string): void {
  if (svg === shown) {
    return;
  }
  shown = svg;
  const template = document.createElement("template");
  template.innerHTML = svg;
  for (const style of template.content.querySelectorAll("style")) {
    style.nonce = nonce ?? "";
  }
  for (const box of template.content.querySelectorAll("[data-target]")) {
    box.setAttribute("role", "link");
    box.setAttribute("tabindex", "0");
  }
  canvas.replaceChildren(template.content);
  canvas.style.setProperty("--natural-width", `${canvas.querySelector("svg")?.viewBox.baseVal.width ?? 0}px`);
}

function zoom(factor: number): void {
  const svg = canvas.querySelector("svg");
  if (svg) {
    // The drawing is scaled to its box and centred in it; this is the scale that it has come to.
    const scale = svg.getScreenCTM()?.a ?? 1;
    canvas.style.setProperty("--zoom", String(scale * factor));
    canvas.classList.add("zoomed");
  }
}

function reveal({ target }: Event): void {
  const box = target instanceof Element ? target.closest("[data-target]") : null;
  if (box) {
    send({ kind: "reveal", target: Number(box.getAttribute("data-target")) });
  }
}

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  canvas.classList.toggle("stale", message.kind === "stale");
  notice.textContent = message.kind === "stale" ? message.reason : "";
  if (message.kind === "draw") {
    depth.value = String(message.depth);
    draw(message.svg);
  }
});
canvas.addEventListener("click", reveal);
canvas.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    reveal(event);
  }
});
depth.addEventListener("change", () => {
  send({ kind: "depth", depth: Number(depth.value) });
});
element("zoom-in", HTMLElement).addEventListener("click", () => {
  zoom(zoomStep);
});
element("zoom-out", HTMLElement).addEventListener("click", () => {
  zoom(1 / zoomStep);
});
element("fit", HTMLElement).addEventListener("click", () => {
  canvas.classList.remove("zoomed");
});
send({ kind: "ready" });
