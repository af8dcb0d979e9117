import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

// These predate the linter. Any other file is linted, so the list only ever shrinks.
const unlinted = [
  "assets/page/page.js",
  "assets/page/theme.js",
  "assets/player/camera.js",
  "assets/player/cards.js",
  "assets/player/comparison.js",
  "assets/player/debugger.js",
  "assets/player/dom.js",
  "assets/player/editor.js",
  "assets/player/film.js",
  "assets/player/keys.js",
  "assets/player/panels.js",
  "assets/player/player.js",
  "assets/player/quiz.js",
  "assets/player/raster.js",
  "assets/player/sharing.js",
  "assets/player/transport.js",
];

export default defineConfig(
  globalIgnores([".venv/", "build/", "dist/"]),
  globalIgnores(unlinted),
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
);
