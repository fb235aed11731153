import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const typed = {
  files: ["**/*.ts", "site.js"],
  extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  rules: {
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: ["describe", "it", "test"] }] },
    ],
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
  },
};

const notifications = {
  files: ["src/**"],
  ignores: ["src/notify.ts"],
  rules: {
    "no-restricted-properties": [
      "error",
      ...["showInformationMessage", "showWarningMessage", "showErrorMessage"].map((property) => ({
        property,
        message: "Use notify.ts, which keeps a workspace's text from becoming a command link.",
      })),
    ],
  },
};

// The script of the site that `express-lsp doc` writes. tsc knows the browser's globals, and checks them.
const site = { files: ["site.js"], languageOptions: { sourceType: "script" }, rules: { "no-undef": "off" } };

export default defineConfig({ ignores: ["dist"] }, js.configs.recommended, typed, notifications, site);
