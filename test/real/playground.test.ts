import { cpSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import which from "which";
import { Project, repository } from "../build/project.ts";

const patiently = { timeout: 90_000, interval: 200 };

test("the playground draws, follows edits, and shows errors in Vite's overlay", async () => {
  const project = new Project({});
  cpSync(join(repository, "playground/fractal"), project.root, { recursive: true });
  for (const name of ["vite", "@types/node"]) project.install(name);
  vi.stubEnv("UNPLUGIN_SIP_CACHE_DIR", project.cacheDir);
  const server = await createServer({ root: project.root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? which.sync("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1000, height: 690 } });
  await page.goto(server.resolvedUrls?.local[0] ?? "");

  let lastPicture = "";
  /** A reload in the middle of looking counts as nothing drawn yet. */
  const picture = (): Promise<string> =>
    page
      .evaluate<string>(
        'document.querySelector("output").value.startsWith("Drawn") ? document.querySelector("canvas").toDataURL() : ""',
      )
      .catch(() => "");
  const expectNewPicture = async (): Promise<void> => {
    const before = lastPicture;
    // A flat picture would compress to far less.
    await expect
      .poll(async () => {
        lastPicture = await picture();
        return lastPicture !== before && lastPicture.length > 200_000;
      }, patiently)
      .toBe(true);
  };
  const overlay = (part: string): Promise<string> =>
    page
      .locator(`vite-error-overlay ${part}`)
      .first()
      .innerText({ timeout: 500 })
      .catch(() => "");
  const edit = (name: string, from: string, to: string): number => {
    const text = project.read(name);
    expect(text).toContain(from);
    project.write({ [name]: text.replace(from, to) });
    return text.slice(0, text.indexOf(from)).split("\n").length;
  };

  await expectNewPicture();
  // Makes docs/playground.jpg, without the first build in the time that it shows.
  if (process.env.PLAYGROUND_SCREENSHOT) {
    await page.reload();
    await page.getByText("Drawn in").waitFor();
    await page.screenshot({ path: process.env.PLAYGROUND_SCREENSHOT, quality: 88 });
  }
  expect(await project.node([join(repository, "node_modules/typescript/bin/tsc")])).toMatchObject({
    stdout: "",
    status: 0,
  });
  await page.selectOption("select", "lagoon");
  await expectNewPicture();
  edit("palettes.ts", "0.55 + 0.45", "0.4 + 0.4");
  await expectNewPicture();
  edit("fractal.cpp", "lightAngle = 0.8", "lightAngle = 2.5");
  await expectNewPicture();

  const line = edit("fractal.cpp", "lightAngle = 2.5", "lightAngle = dawn");
  await expect.poll(() => overlay(".file"), patiently).toContain(`fractal.cpp:${line}:`);
  expect(await overlay(".message")).toMatch(/SIP3201.*dawn/);
  edit("fractal.cpp", "lightAngle = dawn", "lightAngle = 4");
  await expectNewPicture();
  expect(await overlay(".message")).toBe("");

  const specLine = edit("fractal.sip", "double red;", "double crimson;");
  await expect.poll(() => overlay(".file"), patiently).toContain(`fractal.sip:${specLine}:`);
  edit("fractal.sip", "double crimson;", "double red;");
  edit(
    "fractal.sip",
    "Color(double red = 0, double green = 0, double blue = 0);",
    "Color(double r, double g, double b) [(double, double, double)];\n%MethodCode\nsipCpp = new Color(a2, a1, a0);\n%End",
  );
  await expectNewPicture();
});
