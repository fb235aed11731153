// Runs in the diagram panel's page: shows the drawing, zooms it and reports clicks.
import type { FromPage, ToPage } from "../diagram/messages";
import { element } from "./dom";

const zoomStep = 1.25;
const doubleClickMs = 300;
/** A picture is twice the drawing's size, for print, as far as a canvas allows. */
const png = { scale: 2, longestSide: 16_000 };

const host = acquireVsCodeApi();
const nonce = document.currentScript?.nonce;
const canvas = element("canvas", HTMLElement);
const notice = element("notice", HTMLElement);
const depth = element("depth", HTMLSelectElement);
const back = element("back", HTMLButtonElement);
let shown = "";
/** An edit redraws the same subject, and leaves the zoom and scrolling as they are. */
let framed = "";
let pendingClick: number | undefined;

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
  for (const box of template.content.querySelectorAll("[data-target], [data-fold]")) {
    box.setAttribute("role", box.hasAttribute("data-fold") ? "button" : "link");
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

function fit(): void {
  canvas.classList.remove("zoomed");
}

function attribute({ target }: Event, name: string): string | undefined {
  return target instanceof Element ? (target.closest(`[${name}]`)?.getAttribute(name) ?? undefined) : undefined;
}

/** Opens a fold; or, for a box, its declaration or a diagram around it. */
function activate(event: Event, kind: "reveal" | "centre"): void {
  const [fold, target] = [attribute(event, "data-fold"), attribute(event, "data-target")];
  if (fold !== undefined) {
    send({ kind: "expand", fold });
  } else if (target !== undefined) {
    send({ kind, target: Number(target) });
  }
}

/** As an image, the drawing is out of the theme's reach, and has the colours of print. */
async function rasterize(): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(shown)}`;
  await image.decode();
  const scale = Math.min(png.scale, png.longestSide / Math.max(image.width, image.height));
  const picture = document.createElement("canvas");
  picture.width = image.width * scale;
  picture.height = image.height * scale;
  picture.getContext("2d")?.drawImage(image, 0, 0, picture.width, picture.height);
  return picture.toDataURL("image/png");
}

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  if (message.kind === "rasterize") {
    void rasterize()
      .catch(() => "")
      .then((dataUrl) => {
        send({ kind: "png", dataUrl });
      });
    return;
  }
  canvas.classList.toggle("stale", message.kind === "stale");
  notice.textContent = message.kind === "stale" ? message.reason : "";
  if (message.kind === "draw") {
    host.setState(message.subject);
    depth.value = String(message.subject.depth);
    back.disabled = message.subject.centres.length < 2;
    draw(message.svg);
    const subject = `${message.entity} ${message.subject.depth}`;
    if (subject !== framed) {
      framed = subject;
      fit();
    }
  }
});
canvas.addEventListener("click", (event) => {
  clearTimeout(pendingClick);
  if (event.shiftKey || event.detail === 2) {
    activate(event, "centre");
  } else {
    // Opening a declaration can resize the panel, and a second click would then miss its box.
    pendingClick = setTimeout(activate, doubleClickMs, event, "reveal");
  }
});
canvas.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    activate(event, event.shiftKey ? "centre" : "reveal");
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
element("fit", HTMLElement).addEventListener("click", fit);
back.addEventListener("click", () => {
  send({ kind: "back" });
});
element("export", HTMLElement).addEventListener("click", () => {
  send({ kind: "export" });
});
send({ kind: "ready" });
