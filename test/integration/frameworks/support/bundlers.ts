// A project for each bundler, made of the manual's recipes.
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { readmeSample } from "../../../docs/pages.js";
import { server } from "../../../runtimes/support.js";
import { openPage, serveFolder } from "../../support/pages.js";
import { app, pageWith } from "./apps.js";

export const README_XML = readmeSample("A script tag", "xml");

export type Bundler = "Vite" | "Rollup" | "webpack" | "esbuild";

export const BUILD: Record<Bundler, string[]> = {
  Vite: ["vite", "build"],
  Rollup: ["rollup", "--config"],
  webpack: ["webpack"],
  esbuild: ["node", "build.js"],
};

/** Replaces what must be there. */
export function edited(text: string, from: string | RegExp, to: string): string {
  expect(text).toMatch(from);
  return text.replace(from, to);
}

interface Changes {
  /** In the place of the recipe's. */
  options?: object;
  /** Edits the bundler's config. */
  config?: (text: string) => string;
}

/** `setUp` is the bundler's recipe, whose one file is its config. */
export function bundlerApp(name: string, setUp: Record<string, string>, files: object, changes: Changes = {}) {
  const [[path, text]] = Object.entries(setUp);
  const { options, config = (same) => same } = changes;
  const withOptions = options ? edited(text, '{ url: "/log4j2.xml" }', JSON.stringify(options)) : text;
  return app(name, { [path]: config(withOptions), "index.html": pageWith("/src/main.js"), ...files });
}

/** Serves a project's `dist`, with a page if its bundler makes none. */
export function serveBuilt(project: { path: (...parts: string[]) => string }, base = "") {
  delete server.files["/log4j2.xml"];
  server.files["/index.html"] = pageWith("/main.js");
  serveFolder(server, project.path("dist"), base);
}

export const openBuilt = (project: Parameters<typeof serveBuilt>[0]) => (
  serveBuilt(project),
  openPage(server, "/index.html")
);

/** The scripts that have been fetched so far. */
export function fetchedScripts() {
  const paths = [...new Set(server.fetched)].filter((path) => path.endsWith(".js"));
  return {
    files: paths.length,
    bytes: paths.reduce((sum, path) => sum + gzipSync(server.files[path]).length, 0),
    code: paths.map((path) => server.files[path]).join("\n"),
  };
}
