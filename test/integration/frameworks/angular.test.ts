import { expect, test } from "vitest";
import { server, until, withServer } from "../../runtimes/support.js";
import { openPage, serveFolder, withBrowser } from "../support/pages.js";
import { app, eventOf, recipe } from "./support/apps.js";

withServer();
withBrowser();

const options = {
  browser: "src/main.ts",
  index: "src/index.html",
  polyfills: ["zone.js"],
  tsConfig: "tsconfig.json",
  outputPath: "dist",
};

test("under zone.js an application becomes stable while the collector is down, and logging causes no rendering", async () => {
  const project = app("angular", {
    ...recipe("Angular"),
    "angular.json": {
      version: 1,
      cli: { cache: { enabled: false } },
      projects: {
        shop: {
          projectType: "application",
          root: "",
          architect: { build: { builder: "@angular/build:application", options } },
        },
      },
    },
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        target: "ES2022",
        module: "preserve",
        experimentalDecorators: true,
        skipLibCheck: true,
        types: [],
      },
      files: ["src/main.ts"],
    },
    "src/index.html": "<!doctype html><html><head></head><body><app-root></app-root></body></html>",
    "src/main.ts": `import { Component, inject, NgZone, provideZoneChangeDetection } from "@angular/core";
      import { bootstrapApplication } from "@angular/platform-browser";
      import { configureFrom, getLogger } from "logferry";
      import "logferry/viewer";
      import { provideLogging } from "./logging";
      const state = Object.assign(window, { checks: 0, isStable: false, reload: () => {} });
      @Component({ selector: "app-root", template: '<button (click)="fail()">Pay</button>' })
      class App {
        zone = inject(NgZone);
        ngOnInit() {
          document.body.append(document.createElement("logferry-viewer"));
          state.reload = () => this.zone.run(() => void configureFrom("/polled.xml"));
        }
        ngDoCheck() { if (++state.checks < 1000) getLogger("shop").warn("Checked"); }
        fail() { throw new TypeError("no cart"); }
      }
      bootstrapApplication(App, { providers: [provideZoneChangeDetection(), provideLogging()] })
        .then((application) => application.isStable.subscribe((isStable) => (state.isStable = isStable)));`,
  });
  await project.run(["ng", "build"]);
  serveFolder(server, project.path("dist/browser"));
  server.files["/polled.xml"] = server.files["/log4j2.xml"].replace(/monitorInterval="\w+"/, 'monitorInterval="100ms"');
  server.behaviour = 503;
  const { page } = await openPage(server, "/index.html");
  const untilStable = () => until(async () => expect(await page.evaluate("isStable")).toBe(true));
  await until(() => expect(server.requests.length).toBeGreaterThan(1));
  await untilStable();
  expect(await page.evaluate("checks")).toBeLessThan(10);

  server.behaviour = 204;
  await page.click("button");
  expect(await eventOf("no cart")).toMatchObject({ logger: "angular", error: { name: "TypeError" } });

  await page.evaluate("reload()");
  await until(() => expect(server.fetched.filter((path) => path === "/polled.xml").length).toBeGreaterThan(3));
  await untilStable();
});
