// Drives the page that `scanline steps` writes, and leaves what it found in the title.
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
const text = (id) => document.getElementById(id).textContent;
window.addEventListener("load", () => {
  const checks = { name: text("subject").endsWith('<b>&"<' + "/script>") && !document.querySelector("b") };
  press("ArrowRight");
  press("ArrowRight");
  press("ArrowLeft");
  checks.keys = text("title") === "Face normals" && document.getElementById("picture").src.startsWith("data:image/png");
  const marked = () => document.querySelector(".running")?.textContent ?? "";
  press("ArrowRight");
  press("ArrowRight");
  checks.source = text("title") === "1. Transform" && marked().endsWith("// 1. Transform");
  const slider = document.getElementById("stage");
  slider.value = slider.max;
  slider.dispatchEvent(new Event("input"));
  checks.slider = text("title").endsWith("The result");
  const [row, formulas] = [parseInt(text("scanline").split(" ")[1]), text("left")];
  press("ArrowDown");
  checks.scanline =
    text("scanline").startsWith(`Scanline ${row + 1},`) &&
    text("left") !== formulas &&
    text("left").includes(`(${row + 1.5} −`);
  checks.edges = document.querySelectorAll("#edges .left, #edges .right").length === 2;
  checks.grid = document.getElementById("grid").src.startsWith("data:image/png");
  document.title =
    "RESULT " +
    Object.entries(checks)
      .map(([name, passed]) => `${name}:${passed}`)
      .join(" ");
});
