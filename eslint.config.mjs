import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist/", "test-results/", "**/.wrangler/", "test/integration/frameworks/apps/"] },
  js.configs.recommended,
  {
    files: ["{src,platform,cli,viewer}/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // Callers in plain JavaScript pass anything, so values are converted even where their type says there is no need.
      "@typescript-eslint/no-unnecessary-type-conversion": "off",
    },
  },
  {
    files: ["src/**/*.ts"],
    // These show the runtime's name, or match it against a file's.
    ignores: ["src/lookups/system-lookups.ts", "src/config/elements/arbiters.ts", "src/inspect/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [{ regex: "/platform\\.js$", importNames: ["runtime"], message: "Ask what the platform can do." }],
        },
      ],
    },
  },
  { files: ["{examples,test}/**/*.ts", "*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["{examples,test,scripts,bench}/**", "*.{mjs,cjs,ts}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ["{examples,test,bench}/**"],
    languageOptions: { globals: { ...globals.serviceworker, Logferry: "readonly", Deno: "readonly" } },
  },
);
