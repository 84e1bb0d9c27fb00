// Tests of the graph page at 1024 by 700, which run in Chromium and, in the compatibility run, in Firefox.
import { once } from "node:events";
import { createServer } from "node:http";
import { renderGraphs } from "../../dist/cjs/cli/views/index.js";
import { makeProject } from "../support/project";
import { generate } from "../support/wiring";
import { broken, graphOf, need } from "./graphs.js";
import { shopFiles } from "./shop.cjs";

const deep = ["billing/application", "billing/domain", "shipping/application", "shipping/domain"].map(
  (middle) => `packages/backend-of-the-shop/src/modules/${middle}/services/implementations`,
);
const deepGraph = graphOf(
  "Deep",
  [need("host", "string", [], { rule: "missing" }), ...deep.map((_, id) => need(`root${id}`, `S${id}`, [id]))],
  deep.map((folder, id) => ({ name: `S${id}`, file: `${folder}/s.ts` })),
);

export function testSmallWindow(browserOf) {
  let page, server, url;
  beforeAll(async () => {
    const html = await renderGraphs("html", [...generate(makeProject(shopFiles)).graphs(), broken, deepGraph]);
    // A page that is not stored is loaded anew on Back, as one in a file is.
    server = createServer((request, response) =>
      response
        .writeHead(200, { "content-type": "text/html", "cache-control": "no-store" })
        .end(request.url === "/" ? html : "Away"),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    url = `http://127.0.0.1:${server.address().port}/`;
    page = await browserOf().newPage({ viewport: { width: 1024, height: 700 } });
  });
  beforeEach(() => page.goto(url));
  afterAll(async () => {
    await page?.close();
    server?.close().closeAllConnections();
  });

  const texts = (selector) => page.locator(selector).allTextContents();
  const press = (selector) => page.locator(selector).first().dispatchEvent("click");
  const card = (name) => `.card:has(.name:text-is('${name}'))`;
  const provider = (name) => `.node:has(.name:text-is('${name}'))`;
  const isInView = (selector) =>
    page.locator(selector).evaluate((element) => {
      const [inner, outer] = [element, document.querySelector("#canvas")].map((each) => each.getBoundingClientRect());
      return (
        inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right && inner.bottom <= outer.bottom
      );
    });
  const pixelsOfNames = () =>
    page.$eval(".node .name", (name) => parseFloat(getComputedStyle(name).fontSize) * name.getScreenCTM().a);
  async function find(query) {
    await page.fill("#search", query);
    await page.keyboard.press("Enter");
  }

  test("after Back, the controls say what the picture shows", async () => {
    const state = () =>
      page.evaluate(() => [
        ...[...document.querySelectorAll("header select, header input, #search")].map((each) => [
          each.value,
          each.checked,
        ]),
        document.title,
        document.querySelectorAll(".node").length,
      ]);
    const first = await state();
    await page.selectOption("#container", { index: 1 });
    await page.selectOption("#grouping", "folders");
    await page.check("#neighbours");
    await page.fill("#search", "log");
    const chosen = await state();
    await page.goto(`${url}away`);
    await page.evaluate(() => history.back());
    await page.waitForSelector(".node", { state: "attached" });
    await page.evaluate(() => new Promise((done) => setTimeout(done, 100)));
    // A browser may also keep the whole page, with its picture.
    expect([first, chosen]).toContainEqual(await state());
  });

  test("each group unfolds within the window, large enough to read", async () => {
    const names = await texts(".node.group .name");
    const outside = [];
    for (const name of names) {
      await press("#fold");
      await press(`.group${provider(name)}`);
      if (!(await isInView(card(name))) || (await pixelsOfNames()) < 9) outside.push(name);
    }
    expect([names.length, outside]).toEqual([18, []]);
  });

  test("Unfold all leaves the names large enough to read", async () => {
    await page.click("#unfold");
    expect(await pixelsOfNames()).toBeGreaterThan(9);
  });

  test("deep folders keep the parts that tell them apart", async () => {
    await page.selectOption("#container", { index: 2 });
    await page.selectOption("#grouping", "folders");
    expect((await texts(".card .name")).sort()).toEqual([
      "…/billing/application/…/implementations",
      "…/billing/domain/…/implementations",
      "…/shipping/application/…/implementations",
      "…/shipping/domain/…/implementations",
    ]);
  });

  test("among neighbours, a group's fold button folds it", async () => {
    await page.check("#neighbours");
    await find("Invoices");
    await press(card("mail"));
    expect([await texts(".node.group .name"), await texts(".selected .name")]).toEqual([["mail"], ["Invoices"]]);
    await press(".node.group");
    expect([await texts(".node.group .name"), await isInView(card("mail"))]).toEqual([[], true]);
    await press(card("orders"));
    expect([await texts(".node.group .name"), await texts(".selected")]).toEqual([
      expect.arrayContaining(["orders"]),
      [],
    ]);
  });

  test("a hidden provider that is shown comes into view, and the selection stays", async () => {
    await page.click("[aria-label='Needed by many'] li:has-text('Database') input");
    expect(await isInView(provider("Database"))).toBe(true);
    await find("Logger");
    await page.click("text=Hide in the picture");
    expect([await texts(".selected .name"), await texts("#panel h2")]).toEqual([["Logger"], ["Logger"]]);
    await find("Gateway");
    await page.click("#common");
    await page.uncheck("#common");
    expect([await texts(".selected .name"), await isInView(".selected")]).toEqual([["Gateway"], true]);
  });

  test.each([false, true])("the path from a root comes first and is lit, with Only neighbours %s", async (isNear) => {
    await page.click("#unfold");
    await page.setChecked("#neighbours", isNear);
    await find("Templates");
    expect(await texts("#panel h2 + [aria-label=Path]")).toEqual([
      "Shop.scheduler → Scheduler(reminders) → Reminders(mailer) → Mailer(templates) → Templates",
    ]);
    expect(await texts(".node.lit .name")).toEqual(expect.arrayContaining(["Shop", "Scheduler", "Reminders"]));
    expect(await page.locator(".edge.path").count()).toBe(4);
  });

  test("a search finds a missing need by its name", async () => {
    await page.selectOption("#container", { index: 2 });
    await find("host");
    expect(await texts(".missing.selected .name")).toEqual(["string"]);
  });
}
