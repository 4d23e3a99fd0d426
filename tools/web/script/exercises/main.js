// The script of the pages in exercises/. No other page loads the editor or the compiler.
import { byId } from "../../../../src/study/steps/page/dom.js";
import { ExercisePage, passed } from "./exercise_page.js";
import { downloadHandout } from "./handout.js";
import { LightPage } from "./light_page.js";
import { ownVersion } from "./workbench.js";

function showProgress() {
  for (const mark of document.querySelectorAll("small")) {
    const own = mark.dataset.progress && ownVersion(mark.dataset.progress);
    if (own) mark.textContent = own.note === passed ? "✓ right" : "begun";
  }
}

if (byId("exercise")) new ExercisePage(Number(byId("exercise").dataset.number));
if (byId("own-light")) new LightPage();
if (byId("download")) {
  byId("download").onclick = () => downloadHandout();
  addEventListener("pageshow", showProgress);
}
