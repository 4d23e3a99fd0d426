"""Writes the folder that a teacher gives out: the real source with some function bodies cut out, and the exercises."""

import argparse
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from scenes import SCENES

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass
class Cut:
    exercise: str
    file: str
    function: str  # The start of its signature.
    stub: str  # Earlier exercises may call it, so it must do no harm.
    first_line: str = ""  # Where the cut starts, if not at the top of the body.


CUTS = [
    Cut("spans", "pipeline/scan.h", "std::vector<Span> scan(", "return {};"),
    Cut("projection", "minimal/main.cpp", "glm::dmat4 clip_from_object(", "return glm::dmat4{1};"),
    Cut("projection", "pipeline/project.h", "glm::vec3 to_screen(", "return glm::vec3{0};"),
    Cut("hidden-surfaces", "pipeline/project.h", "bool is_culled(", "return piece.twice_area == 0;"),
    Cut("hidden-surfaces", "pipeline/framebuffer.h", "bool passes(", "return true;", "return"),
    Cut("interpolation", "pipeline/interpolate.h", "double perspective_weight(", "return fraction;"),
    Cut("interpolation", "pipeline/interpolate.h", "Point<Varyings> interpolate(", "return a;"),
    Cut("clipping", "pipeline/clip.h", "void clip_at(", "polygon.outline = given;", "for (std::size_t i"),
    Cut("lighting", "minimal/main.cpp", "glm::vec3 light(", "return clay;", "const glm::vec3 halfway"),
    Cut("gouraud", "minimal/main.cpp", "void average_normals(", ""),
    Cut("gouraud", "pipeline/gouraud.h", "glm::vec3 corner(", "return glm::vec3{0.5};"),
    Cut("phong", "pipeline/phong.h", "glm::vec3 renormalized(", "return normal;"),
    Cut("phong", "pipeline/phong.h", "glm::vec3 pixel(", "return glm::vec3{0.5};"),
    Cut("shadow-map", "pipeline/shadow_map.h", "glm::vec3 place_in_map(", "return glm::vec3{0};"),
    Cut("shadow-map", "pipeline/shadow_map.h", "bool is_lit(", "return true;"),
    Cut("creases", "pipeline/normals.h", "bool is_crease(", "return false;"),
    Cut("creases", "pipeline/normals.h", "std::vector<int> smooth_fan(", "return {start};"),
    Cut("creases", "pipeline/normals.h", "glm::dvec3 mean_normal(", "return around[fan[0]].normal;"),
    Cut("shadow-volumes", "pipeline/shadow_volume.h", "> silhouette(", "return {};"),
    Cut("shadow-volumes", "pipeline/shadow_volume.h", "glm::dvec4 at_infinity(", "return point;"),
    Cut("shadow-volumes", "pipeline/shadow_volume.h", "void write(", ""),
    Cut("textures", "handout/texture.h", "glm::vec3 texel(", "return texels[0];"),
    Cut("textures", "handout/texture.h", "glm::vec3 sample(", "return glm::vec3{0.5};"),
]


def number_of(cut: Cut) -> int:
    return list(SCENES).index(cut.exercise) + 1


@dataclass
class Function:
    """Places in a file's text."""
    start: int  # Of its signature's first line.
    body: int
    answer: int  # Where the cut starts.
    end: int  # Of the body's last line.
    indent: str  # Of the body.


def find_function(source: str, cut: Cut) -> Function:
    # clang-format closes a body at the indent of its signature.
    pattern = rf"^( *)\S?[^\n/]*{re.escape(cut.function)}[^{{;]*{{\n(.*?)^\1}}$"
    found = list(re.finditer(pattern, source, re.MULTILINE | re.DOTALL))
    indent = found[0][1] + "    " if found else ""
    start = ("\n" + found[0][2]).find(f"\n{indent}{cut.first_line}") if len(found) == 1 else -1
    if start < 0:
        raise ValueError(f"{cut.file}: cannot find where to cut '{cut.function}'")
    return Function(found[0].start(), found[0].start(2), found[0].start(2) + start, found[0].end(2), indent)


def handed_out(cut: Cut) -> list[str]:
    """The lines that stand in place of the answer."""
    mark = f"// EXERCISE {number_of(cut)}: see exercises/{number_of(cut)}-{cut.exercise}/README.md."
    return [mark, cut.stub] if cut.stub else [mark]


def cut_out(source: str, cut: Cut) -> str:
    function = find_function(source, cut)
    stub = "".join(f"{function.indent}{line}\n" for line in handed_out(cut))
    return source[:function.answer] + stub + source[function.end:]


def whole_sources() -> dict[str, str]:
    files = [*(ROOT / "src/pipeline").glob("*.h"), *(ROOT / "tools/minimal").glob("*.cpp"),
             *HERE.glob("*.h"), HERE / "exercises.cpp"]
    sources = {f"{file.parent.name}/{file.name}": file.read_text("utf-8") for file in sorted(files)}
    # Their first lines say how they are built within the project.
    for name in ("minimal/main.cpp", "minimal/shadows.cpp"):
        sources[name] = sources[name].replace("-Isrc -Iinclude tools/", "-I. ").replace("models/pawn.obj", "pawn.obj")
    return sources


def write_source(folder: Path, solved: int) -> None:
    sources = whole_sources()
    for cut in CUTS:
        if number_of(cut) > solved:
            sources[cut.file] = cut_out(sources[cut.file], cut)
    for name, text in sources.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    shutil.copy(HERE / "check.sh", folder / "check")
    shutil.copy(ROOT / "models/pawn.obj", folder)
    shutil.copy(ROOT / "LICENSE", folder)


def write_exercises(folder: Path) -> None:
    introduction, *texts = re.split(r"^(?=# )", (HERE / "exercises.md").read_text("utf-8"), flags=re.MULTILINE)[1:]
    (folder / "README.md").write_text(introduction.rstrip() + "\n", "utf-8")
    for number, ((name, scene), text) in enumerate(zip(SCENES.items(), texts, strict=True), 1):
        own = folder / "exercises" / f"{number}-{name}"
        own.mkdir(parents=True)
        title, _, rest = text.rstrip().partition("\n")
        (own / "README.md").write_text(f"{title}\n\n![The right picture](right.png)\n{rest}\n", "utf-8")
        (own / "scene.toml").write_text(scene.toml())
        (own / "scene.obj").write_text(scene.obj())
        if scene.texture:
            (own / "texture.ppm").write_bytes(scene.texture)


def draw_right_pictures(folder: Path, program: str) -> None:
    for own in (folder / "exercises").iterdir():
        subprocess.run([program, "render", own / "scene.toml", "-o", own / "right.png",
                        "--dump", f"picture={own}/right.ppm"], check=True)


def fingerprints(folder: Path) -> dict[str, str]:
    names = (file.relative_to(folder) for file in sorted(folder.rglob("*")) if file.is_file())
    return {name.as_posix(): hashlib.sha256((folder / name).read_bytes()).hexdigest()
            for name in names if name.parts[0] not in ("results", ".made")}


def is_as_made(folder: Path) -> bool:
    record = folder / ".made"
    if not record.exists():
        return not any(folder.iterdir())
    return bool(json.loads(record.read_text()) == fingerprints(folder))


def write_handout(folder: Path, program: str, solved: int) -> None:
    if folder.exists() and not is_as_made(folder):
        raise ValueError(f"{folder}: holds work of its own; move it away, or name another folder")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        made = Path(scratch) / "new"
        made.mkdir()
        write_source(made, solved)
        write_exercises(made)
        draw_right_pictures(made, program)
        (made / ".made").write_text(json.dumps(fingerprints(made), indent=0))
        if folder.exists():
            folder.rename(Path(scratch) / "old")
        made.rename(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the scanline that draws the right pictures")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--solved", type=int, default=0, choices=range(len(SCENES) + 1),
                        help="leave in the answers to this many exercises")
    arguments = parser.parse_args()
    try:
        write_handout(arguments.folder.resolve(), arguments.program, arguments.solved)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"make_handout: {error}")
    print(f"wrote {arguments.folder}")


if __name__ == "__main__":
    main()
