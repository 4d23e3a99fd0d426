import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tools/web/site/*.js", "tools/{bench,docs}/*.js", "tests/site/*.js"], languageOptions: { globals: globals.node } },
];
