import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { renderGraphs } from "../../dist/cjs/cli/views/index.js";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { makeProject, runCli, temporaryFolder } from "../support/project";
import { awkward, awkwardNames, broken, chain, layered, shop, unreadable } from "./graphs.js";
import { testSmallWindow } from "./small-window";
import { shopFiles } from "./shop.cjs";

const red = "rgb(220, 38, 38)";

describeInBrowser("the graph page", () => {
  let browser, page, folder;
  let surprises = [];

  beforeAll(async () => {
    folder = temporaryFolder();
    browser = await launchBrowser();
    page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 800 } });
    page.on("pageerror", (error) => surprises.push(error.message));
    page.on("console", (message) => surprises.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || surprises.push(request.url()));
    page.on("dialog", (dialog) => (surprises.push("a dialog"), dialog.dismiss()));
  });
  beforeEach(() => (surprises = []));
  afterEach(() => expect(surprises).toEqual([]));
  afterAll(() => browser?.close());

  async function open(...graphs) {
    const file = join(folder, "graph.html");
    writeFileSync(file, await renderGraphs("html", graphs));
    await page.goto(pathToFileURL(file).href);
  }
  async function find(query) {
    await page.fill("#search", query);
    await page.keyboard.press("Enter");
  }
  const node = (id) => page.locator(`.node[data-id="${id}"]`);
  const texts = (selector) => page.locator(selector).allTextContents();
  const count = (selector) => page.locator(selector).count();
  const styles = (selector, property) =>
    page.$$eval(selector, (all, name) => all.map((element) => getComputedStyle(element)[name]), property);
  const holds = (a, b) => a.x < b.x && a.y < b.y && a.x + a.width > b.x + b.width && a.y + a.height > b.y + b.height;
  async function expectReadable(id) {
    const place = await node(id).boundingBox();
    expect(holds(await page.locator("#canvas").boundingBox(), place)).toBe(true);
    expect(place.height).toBeGreaterThan(24);
  }

  test("shows lifetimes by colour, scopes as boxes and each kind of edge", async () => {
    await open(shop);
    const fills = await styles(".node:not(.owner) rect", "fill");
    expect([fills.length, new Set(fills).size]).toEqual([10, 4]);
    expect(await texts(".box text")).toEqual(["container App", "scope session", "scope request"]);
    const request = await page.locator(".box rect").last().boundingBox();
    expect([holds(request, await node(7).boundingBox()), holds(request, await node(6).boundingBox())]).toEqual([
      true,
      false,
    ]);
    expect(new Set(await styles("#scene .edge path", "strokeDasharray")).size).toBe(4);
    expect(await texts("#scene .opener text")).toEqual(["opener"]);
    expect(await styles("#scene rect, #scene path", "stroke")).not.toContain(red);
  });

  test("a click gives needs, users and place, and the panel leads on", async () => {
    await open(shop);
    await node(7).click();
    expect(await texts("#panel dd")).toEqual(expect.arrayContaining(["src/checkout.ts:8", "scope request"]));
    expect(await texts("[aria-label=Needs] button")).toEqual(["SmtpMailer", "UnitOfWork", "Cart", "Invoice"]);
    await page.click("#panel button:text('Cart')");
    expect(await texts("[aria-label=Users] button")).toEqual(["Checkout", "session"]);
    expect((await texts(".node.lit .name")).sort()).toEqual(["Cart", "Checkout", "session"]);
    await page.keyboard.press("Escape");
    expect([await texts("#panel h2"), await count(".lit")]).toEqual([["App"], 0]);
  });

  test("search finds names, served types and files", async () => {
    await open(shop);
    await page.keyboard.type("/pool");
    expect(await texts(".match .name")).toEqual(["connect"]);
    await page.fill("#search", "plugin");
    expect(await texts("[aria-label=Matches] button")).toEqual(["Metrics", "Health"]);
    await find("src/mail");
    expect(await texts(".selected .name")).toEqual(["SmtpMailer"]);
    await find("(.*");
    expect(await texts("#panel")).toEqual(["Nothing in App matches."]);
  });

  test("a drag pans without selecting, the wheel zooms, and Fit undoes both", async () => {
    await open(shop);
    const before = await node(0).boundingBox();
    await page.mouse.move(before.x + 10, before.y + 10);
    await page.mouse.down();
    await page.mouse.move(before.x + 110, before.y + 10);
    await page.mouse.up();
    expect((await node(0).boundingBox()).x).toBeCloseTo(before.x + 100, 0);
    expect(await count(".selected")).toBe(0);
    await page.dispatchEvent("#canvas", "wheel", { deltaY: -200 });
    expect((await node(0).boundingBox()).width).toBeGreaterThan(before.width * 1.2);
    await page.click("#fit");
    expect(await node(0).boundingBox()).toEqual(before);
  });

  test("cycles, missing needs and errors are red, in the container that is chosen", async () => {
    await open(shop, broken, unreadable);
    await page.selectOption("#container", "Broken (4 errors)");
    expect(await texts("#overview")).toEqual(["6 providers, 4 errors, 1 warning"]);
    expect((await texts(".node.error .name")).sort().join()).toBe("Billing,Caller,Clock,Ledger,Log,Orders,Payments");
    expect(await styles(".node.error rect, .faulty path", "stroke")).toEqual(Array(7 + 6).fill(red));
    await page.click(".node.missing:has-text('Payments')");
    expect(await texts(".fault")).toEqual([expect.stringContaining("fix: add singleton(Stripe)")]);
    await page.selectOption("#container", { index: 2 });
    expect(await texts(".fault p")).toEqual(["error DI007: the spec cannot be read"]);
    await open();
    expect(await texts("#overview")).toEqual(["No containers"]);
  });

  test("names stay text", async () => {
    await open(...[...awkwardNames.keys()].map(awkward));
    const seen = await page.$eval("#container", (select) =>
      [...select.options].map((option) => {
        option.selected = true;
        select.dispatchEvent(new Event("change"));
        document.querySelector(".node.singleton").dispatchEvent(new Event("click", { bubbles: true }));
        const parts = [".selected .name", "#panel h2", ".fault p", ".box text", "#panel dd:last-child"];
        return parts.map((part) => document.querySelector(part).textContent);
      }),
    );
    const expected = (name) => [name, name, `error DI001: ${name}`, `container ${name}`, `${name}:1`];
    expect(seen).toEqual([...awkwardNames.values()].map(expected));
    expect([await count("script"), await count("img")]).toEqual([2, 0]);
  });

  test("a group's name stays text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    await open({
      ...shop,
      providers: shop.providers.map((each) => ({ ...each, groups: each.id < 2 ? [name] : undefined })),
    });
    expect(await texts(".card .name")).toEqual([name]);
    await page.click("#fold");
    expect([await texts(".node.group .name"), await count("img")]).toEqual([[name], 0]);
  });

  test("a folded group shows the faults of its members", async () => {
    await open({
      ...broken,
      providers: broken.providers.map((each) => ({ ...each, groups: [each.id < 2 ? "a" : "b"] })),
    });
    await page.click("#fold");
    expect(await texts(".node.group.error:has-text('Unfold a') .caption")).toEqual(["DI002 · DI001 · 2 providers"]);
    expect(await texts(".node.missing .name")).toEqual(["Payments", "Clock"]);
  });

  describe("with 66 providers in 18 groups", () => {
    let url;
    beforeAll(() => {
      const project = makeProject(shopFiles);
      expect(runCli(project, "graph", "--out", "graph.html").stderr).toBe("");
      url = pathToFileURL(join(project, "graph.html")).href;
    });
    beforeEach(() => page.goto(url));
    const providers = () => texts(".node:not(.owner, .group) .name");

    test("the first view has every group, whole and large enough to read", async () => {
      expect(await texts("#overview")).toEqual(["66 providers, 0 errors"]);
      expect([await count(".node.group"), await providers()]).toEqual([18, []]);
      const canvas = await page.locator("#canvas").boundingBox();
      for (const group of await page.locator(".node.group").all()) {
        const place = await group.boundingBox();
        expect([holds(canvas, place), place.height > 30]).toEqual([true, true]);
      }
    });

    test("a group unfolds, with the classes that only it uses, and folds again", async () => {
      await page.click(".node.group:has-text('mail')");
      expect((await providers()).sort()).toEqual(["Mailer", "Smtp", "Templates"]);
      expect(await texts("[aria-label='Needs from outside'] button")).toEqual(
        expect.arrayContaining(["Files", "Logger"]),
      );
      await page.click(".card", { position: { x: 20, y: 8 } });
      expect(await providers()).toEqual([]);
      await page.click("[aria-label=Groups] button:text-is('mail')");
      expect(await texts(".card .name")).toEqual(["mail"]);
    });

    test("what many need starts hidden, and any provider can be hidden and shown", async () => {
      await page.click("#unfold");
      expect(await texts("#notice")).toEqual(["Hidden: Logger, Settings, Database, Clock"]);
      expect([await count(".card"), (await providers()).length]).toEqual([18, 62]);
      await page.uncheck("#common");
      expect([await texts("#notice"), (await providers()).length]).toEqual([[""], 66]);
      await find("Gateway");
      await page.click("text=Hide in the picture");
      expect(await providers()).not.toContain("Gateway");
      await page.click("[aria-label=Hidden] input");
      expect(await providers()).toContain("Gateway");
    });

    test("a search reaches what is folded away or hidden", async () => {
      await page.fill("#search", "Coupons");
      expect(await texts(".match .name")).toEqual(["carts"]);
      await find("Logger");
      expect(await texts(".selected .name")).toEqual(["Logger"]);
      await page.keyboard.press("Escape");
      expect(await providers()).not.toContain("Logger");
    });

    test("providers can be grouped by folder, or not at all", async () => {
      await page.selectOption("#grouping", "folders");
      expect(await texts(".node.group .name")).toContain("src/orders");
      await page.selectOption("#grouping", "nothing");
      expect([await count(".group, .card"), (await providers()).length]).toEqual([0, 62]);
    });
  });

  describe("in a small window", () => testSmallWindow(() => browser));

  test("at 1,000 providers all are drawn, and a search leads to one among its neighbours", async () => {
    await open(layered(1000));
    expect(await count(".node:not(.owner)")).toBe(1000);
    await page.fill("#search", "service");
    await page.click("text=Show more");
    expect(await count("[aria-label=Matches] li")).toBe(200);
    await find("Service45");
    expect(await texts(".selected .name")).toEqual(["Service45"]);
    expect(await texts(".node .name")).toEqual(expect.arrayContaining(await texts("#panel li button")));
    expect(await count(".node")).toBeLessThanOrEqual(25);
    await expectReadable(45);
    await page.uncheck("#neighbours");
    expect(await count(".node:not(.owner)")).toBe(1000);
    await expectReadable(45);
  });

  test.each([
    [2000, 2001],
    [20_000, 4],
  ])("a chain of %i opens at its root with %i nodes, and its end can be reached", async (length, drawn) => {
    await open(chain(length));
    expect(await count(".node")).toBe(drawn);
    await expectReadable(0);
    await find(`Link${length - 1}`);
    await expectReadable(length - 1);
  });
});
