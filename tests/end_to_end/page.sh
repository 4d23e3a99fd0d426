#!/usr/bin/env bash
# The page that 'scanline steps' writes, in a real browser.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs chromium
name='<b>&"</script>'
printf 'newmtl %s\nKd 1 0.5 0\n' "$name" >m.mtl
printf 'mtllib m.mtl\nusemtl %s\nv 0 0 0\nv 1 0 0\nv 0.4 1 0\nf 1 2 3\n' "$name" >m.obj
scanline steps m.obj --size 60x40 --shading gouraud --floor --shadows volume --object 0 -o steps
[[ -s steps/01-mesh.png && -s steps/09-lit-vertices.png && -s steps/11-shadow-counts.png ]]
[[ $(grep -cE '(src|href)="https?:|url\(' steps/index.html || true) == 0 ]]

cat steps/index.html - >driven.html <<'END'
<script>
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
const text = (id) => document.getElementById(id).textContent;
window.addEventListener("load", () => {
  const checks = { name: text("subject").endsWith('<b>&"<' + "/script>") && !document.querySelector("b") };
  press("ArrowRight");
  press("ArrowRight");
  press("ArrowLeft");
  checks.keys = text("title") === "2. Face normals" && document.getElementById("picture").src.startsWith("data:image/png");
  const slider = document.getElementById("stage");
  slider.value = slider.max;
  slider.dispatchEvent(new Event("input"));
  checks.slider = text("title").endsWith("The result");
  const [row, formulas] = [Number(text("scanline").split(" ")[1]), text("left")];
  press("ArrowDown");
  checks.scanline = text("scanline") === `Scanline ${row + 1}` && text("left") !== formulas && text("left").includes(`(${row + 1.5} −`);
  checks.edges = document.querySelectorAll("#edges .left, #edges .right").length === 2;
  const grid = document.getElementById("grid");
  checks.grid = grid.getContext("2d").getImageData(grid.width / 2, grid.height / 2 - 40, 1, 1).data[3] === 255;
  document.title = "RESULT " + Object.entries(checks).map(([name, passed]) => `${name}:${passed}`).join(" ");
});
</script>
END
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync "--user-data-dir=$PWD/profile")
((EUID != 0)) || flags+=(--no-sandbox)
result=$(chromium "${flags[@]}" --dump-dom "file://$PWD/driven.html" 2>/dev/null | grep -o '<title>[^<]*')
echo "$result"
[[ $result == '<title>RESULT name:true keys:true slider:true scanline:true edges:true grid:true' ]]
