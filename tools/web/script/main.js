// Every page's script: it brings to life whatever the page has.
import { startCommands } from "./commands.js";
import { drawCovers } from "./covers.js";
import { LiveFigure } from "./figure.js";
import { startPipelinePage } from "./pipeline_page.js";
import { Playground } from "./playground.js";

const figures = [...document.querySelectorAll("figure")].map((root) => new LiveFigure(root));
figures.find((figure) => Object.keys(figure.state).length > 0)?.root.scrollIntoView({ block: "center" });
for (const question of document.querySelectorAll("li")) {
  if (question.classList.contains("question")) startCommands(question);
}
drawCovers([...document.querySelectorAll("canvas")].filter((canvas) => canvas.dataset.cover));
if (document.getElementById("playground")) new Playground();
if (document.getElementById("scene-controls")) startPipelinePage();
