// The site that `express-lsp doc` writes, opened from the disk in Chromium. It needs express-lsp on PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import type { Browser, BrowserContextOptions, Page } from "playwright-core";

import { launchBrowser } from "../browser";

const folder = mkdtempSync(path.join(tmpdir(), "express 模型 "));
let browser: Browser;

before(async () => {
  execFileSync("express-lsp", ["doc", path.resolve(__dirname, "waterworks.exp"), "-o", folder]);
  browser = await launchBrowser();
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function address(file: string): string {
  return `${pathToFileURL(folder).href}/${file}`;
}

/** Fails if a page logs an error, or asks for anything but a file. */
async function visit(file: string, options: BrowserContextOptions, script: (page: Page) => Promise<void>) {
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  await page.goto(address(file));
  await script(page);
  await page.close();
  assert.deepEqual(faults, []);
}

test("the search finds names in both languages, and Enter opens the first", () =>
  visit("index.html", {}, async (page) => {
    const searches = [
      ["PUMP", "waterworks/pump.html"],
      ["设备", "waterworks/equipment.html"],
      ["hydraulic pow", "waterworks/hydraulic_power.html"],
      ["额定", "waterworks/pump.html#attribute.rate"],
      ["mains", "waterworks/drive.html#item.diesel"],
      ["pump.low_enough", "waterworks/pump.html#rule.low_enough"],
    ] as const;
    for (const [query, target] of searches) {
      await page.keyboard.press("/");
      await page.keyboard.insertText(query);
      await page.keyboard.press("Enter");
      await page.waitForURL(address(target));
    }
  }));

test("the arrows choose among results, and the box says when there are none", () =>
  visit("waterworks/tank.html", {}, async (page) => {
    await page.getByRole("combobox").fill("zzz");
    await page.getByText("Nothing matches.").waitFor();
    await page.getByRole("combobox").fill("pump");
    await page.getByRole("option").nth(1).waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await page.waitForURL(address("waterworks/has_pump.html"));
  }));

test("links lead on from the prose, the diagram, the source and the tree", () =>
  visit("waterworks/pump.html", {}, async (page) => {
    const steps = [
      [".prose a:text-is('tank')", "waterworks/tank.html"],
      [".diagram a[href='equipment.html']", "waterworks/equipment.html"],
      ["#inheritance .names a:text-is('pump')", "waterworks/pump.html"],
      ["#source a:text-is('highest_head')", "waterworks/highest_head.html"],
      [".bar a:text-is('Subtype tree')", "subtypes.html"],
      [".tree a:text-is('pipe')", "waterworks/pipe.html"],
    ] as const;
    for (const [link, target] of steps) {
      await page.locator(link).click();
      await page.waitForURL(address(target));
    }
  }));

test("a formula is drawn, and a remark's markup is text", () =>
  visit("waterworks/pump.html", {}, async (page) => {
    const parts = await page.locator("mfrac").first().locator("mn").all();
    const [above, below] = await Promise.all(parts.map((part) => part.boundingBox()));
    assert.ok(above && below && above.y + above.height <= below.y);
    assert.match(await page.locator("aside").innerText(), /<script>/);
    assert.equal(await page.title(), "pump 水泵 · waterworks");
  }));

test("no page is wider than a phone, and dark mode is dark except in print", () =>
  visit("index.html", { viewport: { width: 360, height: 700 }, colorScheme: "dark" }, async (page) => {
    const pages = readdirSync(path.join(folder, "waterworks")).map((file) => `waterworks/${file}`);
    for (const file of ["index.html", "subtypes.html", ...pages]) {
      await page.goto(address(file));
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, file);
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), "rgb(18, 22, 28)");
    await page.emulateMedia({ media: "print" });
    assert.equal(await background(), "rgb(255, 255, 255)");
    assert.equal(await page.getByRole("search").isVisible(), false);
  }));
