// Runs in the diagram panel's page: shows the drawing, zooms it and reports clicks.
import type { FromPage, ToPage } from "../diagram/messages";

const zoomStep = 1.25;
/** A drawing that would have to shrink further to fit is shown at this scale, around its entity. */
const legibleScale = 0.7;

const host = acquireVsCodeApi();
const nonce = document.currentScript?.nonce;
const canvas = element("canvas", HTMLElement);
const notice = element("notice", HTMLElement);
const depth = element("depth", HTMLSelectElement);
let shown = "";
/** An edit redraws the same subject, and leaves the zoom and scrolling as they are. */
let framed = "";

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

/** The drawing is scaled to its box and centred in it; this maps it to where it has come to be. */
function placement(): DOMMatrix {
  return DOMMatrix.fromMatrix(canvas.querySelector("svg")?.getScreenCTM() ?? undefined);
}

function setScale(scale: number): void {
  canvas.style.setProperty("--zoom", String(scale));
  canvas.classList.add("zoomed");
}

/** Keeps what is at `anchor` in its place. */
function zoom(factor: number, anchor = middle(canvas)): void {
  const held = anchor.matrixTransform(placement().inverse());
  setScale(placement().a * factor);
  scroll(held.matrixTransform(placement()), anchor);
}

function scroll(from: DOMPoint, to: DOMPoint): void {
  canvas.scrollBy(from.x - to.x, from.y - to.y);
}

function middle(box: Element): DOMPoint {
  const { x, y, width, height } = box.getBoundingClientRect();
  return new DOMPoint(x + width / 2, y + height / 2);
}

function frame(): void {
  canvas.classList.remove("zoomed");
  if (placement().a < legibleScale) {
    setScale(legibleScale);
    scroll(middle(canvas.querySelector('[data-target="0"]') ?? canvas), middle(canvas));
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
    const subject = `${message.entity} ${message.depth}`;
    if (subject !== framed) {
      framed = subject;
      frame();
    }
  }
});
canvas.addEventListener("click", reveal);
canvas.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    reveal(event);
  }
});
canvas.addEventListener(
  "wheel",
  (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      zoom(zoomStep ** (-event.deltaY / 100), new DOMPoint(event.clientX, event.clientY));
    }
  },
  { passive: false },
);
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
