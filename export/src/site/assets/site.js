// The search box, and the few things that a page does besides. Every page is whole without this script.
"use strict";

/**
 * Something that can be found, as search-index.js lists it.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} href The address from the root of the site.
 * @property {string} kind
 * @property {string} [owner] The declaration that has it, for an attribute, an item or a rule.
 * @property {string} [schema] Given only where the site has several.
 * @property {string} [chinese]
 * @property {string} [english]
 * @property {string} [summary]
 */

/**
 * An entry with its names in the form in which they are compared.
 * @typedef {{ entry: Entry, names: string[], own: string, all: string }} Prepared
 */

const MOST_RESULTS = 50;
const root = document.documentElement.dataset.root ?? "";

/**
 * Ignores case, full-width forms, and whatever separates words.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFKC").toLowerCase().replace(/[\s_†]+/g, "");
}

/**
 * @param {Entry} entry
 * @returns {Prepared}
 */
function prepare(entry) {
  const qualified = [entry.schema, entry.owner, entry.name].filter(Boolean).join(".");
  const names = [entry.name, entry.english ?? "", ...(entry.chinese ?? "").split("/")].map(folded);
  const own = names.join("|");
  return { entry, names, own, all: [own, folded(qualified), folded(entry.summary ?? "")].join("|") };
}

/**
 * Lower is better, and undefined is no match.
 * @param {Prepared} candidate
 * @param {string[]} words
 */
function rank({ entry, names, own, all }, words) {
  if (!words.every((word) => all.includes(word))) {
    return undefined;
  }
  const whole = words.join("");
  const last = whole.slice(whole.lastIndexOf(".") + 1);
  const tests = [
    names.includes(last),
    names.some((name) => name.startsWith(last)),
    words.every((word) => own.includes(word)),
    words.some((word) => own.includes(word)),
    true,
  ];
  // A declaration that holds the word is likelier to be meant than an attribute that starts with it.
  return tests.indexOf(true) + (entry.owner === undefined ? 0 : 1.5);
}

/**
 * @param {Prepared[]} index
 * @param {string} query
 */
function search(index, query) {
  const words = query.split(/\s+/).map(folded).filter(Boolean);
  const found = index.flatMap((candidate) => {
    const order = words.length > 0 ? rank(candidate, words) : undefined;
    return order === undefined ? [] : [{ entry: candidate.entry, order }];
  });
  found.sort((a, b) => a.order - b.order || a.entry.name.length - b.entry.name.length);
  return found.map(({ entry }) => entry);
}

/**
 * A page on the disk may not fetch a file, but it may run one as a script.
 * @returns {Promise<Prepared[]>}
 */
function loadIndex() {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `${root}search-index.js`;
    script.addEventListener("load", () => {
      resolve(window.expressSearchIndex.map(prepare));
    });
    script.addEventListener("error", reject);
    document.head.append(script);
  });
}

/**
 * @param {string} className
 * @param {string | undefined} text
 */
function span(className, text) {
  return text ? [Object.assign(document.createElement("span"), { className, textContent: text })] : [];
}

/**
 * @param {Entry} entry
 * @param {number} position
 */
function option(entry, position) {
  const link = Object.assign(document.createElement("a"), { href: root + entry.href, id: `result-${position}` });
  link.setAttribute("role", "option");
  link.tabIndex = -1;
  link.append(
    ...span("name", entry.owner === undefined ? entry.name : `${entry.owner}.${entry.name}`),
    ...span("chinese", entry.chinese),
    ...span("kind", [entry.kind, entry.schema].filter(Boolean).join(" · ")),
    ...span("summary", entry.summary),
  );
  return link;
}

/**
 * @param {HTMLElement} box
 * @param {HTMLInputElement} input
 * @param {HTMLElement} list
 * @param {HTMLElement} status
 */
function connectSearch(box, input, list, status) {
  /** @type {Promise<Prepared[]> | undefined} */
  let index;
  let selected = 0;

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    input.setAttribute("aria-expanded", String(isOpen));
  }

  /** @param {number} position */
  function select(position) {
    list.children[selected]?.removeAttribute("aria-selected");
    selected = (position + list.children.length) % (list.children.length || 1);
    const chosen = list.children[selected];
    chosen?.setAttribute("aria-selected", "true");
    chosen?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", chosen?.id ?? "");
  }

  async function update() {
    const { none = "", more = "", failed = "" } = status.dataset;
    try {
      const found = search(await (index ??= loadIndex()), input.value);
      list.replaceChildren(...found.slice(0, MOST_RESULTS).map(option));
      status.textContent = found.length > MOST_RESULTS ? more : found.length === 0 ? none : "";
    } catch {
      status.textContent = failed;
    }
    setOpen(input.value.trim() !== "");
    select(0);
  }

  async function follow() {
    // The index may still be loading when Enter is pressed.
    await index;
    list.querySelector("[aria-selected]")?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  }

  input.addEventListener("focus", () => void update());
  input.addEventListener("input", () => void update());
  input.addEventListener("keydown", (event) => {
    // An input method uses these same keys to choose characters.
    if (event.isComposing) {
      return;
    }
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      select(selected + (event.key === "ArrowDown" ? 1 : -1));
    } else if (event.key === "Enter") {
      void follow();
    } else if (event.key === "Escape" || event.key === "Tab") {
      setOpen(false);
    }
  });
  document.addEventListener("click", (event) => {
    if (event.target !== input) {
      setOpen(false);
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== input && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      input.select();
      input.focus();
    }
  });
  box.hidden = false;
}

/** Opens the folds around the target of the address, which not every browser does by itself. */
function revealTarget() {
  const target = document.getElementById(location.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
    fold.open = true;
  }
  target?.scrollIntoView();
}

function openFoldsInPrint() {
  /** @type {HTMLDetailsElement[]} */
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = [...document.querySelectorAll("details")].filter((fold) => !fold.open);
    closed.forEach((fold) => (fold.open = true));
  });
  addEventListener("afterprint", () => {
    closed.forEach((fold) => (fold.open = false));
  });
}

/** A diagram that is wider than its frame starts with its own declaration in view. */
function centreDiagram() {
  const frame = document.querySelector(".diagram");
  const focus = frame?.querySelector("[data-focus]")?.getBoundingClientRect();
  if (frame && focus) {
    const { left, width } = frame.getBoundingClientRect();
    frame.scrollLeft += focus.left + focus.width / 2 - left - width / 2;
  }
}

function start() {
  const [box, list, status] = ["search", "results", "search-status"].map((id) => document.getElementById(id));
  const input = box?.querySelector("input");
  if (box && input && list && status) {
    connectSearch(box, input, list, status);
  }
  addEventListener("hashchange", revealTarget);
  revealTarget();
  openFoldsInPrint();
  centreDiagram();
}

start();
