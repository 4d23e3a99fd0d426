// Every page's script: it brings to life whatever the page has.
import { isFromLink, readAddress } from "./address.js";
import { startCommands } from "./commands.js";
import { drawCovers } from "./covers.js";
import { LiveFigure } from "./figure.js";
import { startPipelinePage } from "./pipeline_page.js";
import { Playground } from "./playground.js";
import { addSharing } from "./sharing.js";

const figures = [...document.querySelectorAll("figure")].map((root) => new LiveFigure(root));
for (const { root, figure } of figures) addSharing(root, figure.number);
const linked =
  figures[Number(readAddress("").figure) - 1] ?? figures.find(({ state }) => Object.keys(state).length > 0);
if (isFromLink) linked?.root.scrollIntoView({ block: linked.root.offsetHeight > innerHeight ? "start" : "center" });
for (const question of document.querySelectorAll("li")) {
  if (question.classList.contains("question")) startCommands(question);
}
drawCovers([...document.querySelectorAll("canvas")].filter((canvas) => canvas.dataset.cover));
if (document.getElementById("playground")) new Playground();
if (document.getElementById("scene-controls")) startPipelinePage();
