"""for_site.py FOLDER: writes the handout there without its pictures, and prints what the site needs, as JSON."""

import json
import re
import sys
import textwrap
from pathlib import Path

from make_handout import (CUTS, Cut, find_function, handed_out, number_of, whole_sources, write_exercises,
                          write_source)

# In a page, a student's function is compiled alone and then linked to exercises.cpp. So each member and each instance
# of a template that exercises.cpp calls must be named. One that is missing here fails the link.
VARYINGS = ["Nothing", "glm::vec3", "Vertex"]
LIGHTING = "glm::vec3 (*)(const glm::vec3&, const glm::vec3&)"
SYMBOLS = {
    "passes": [f"Framebuffer::passes<Fragment<{varyings}>>" for varyings in VARYINGS],
    "interpolate": [f"interpolate<{varyings}>" for varyings in [*VARYINGS, "float"]],
    "corner": [f"Gouraud<{LIGHTING}>::corner"],
    "pixel": [f"Phong<{LIGHTING}>::pixel"],
    "write": ["Stencil::write"],
    "texel": ["Texture::texel"],
    "sample": ["Texture::sample"],
}


def name_of(cut: Cut) -> str:
    return cut.function.split()[-1].rstrip("(")


def describe(source: str, cut: Cut) -> dict[str, object]:
    """The fields are those of Cut in tools/web/script/exercises/types.d.ts."""
    function = find_function(source, cut)
    comment = re.findall(r"(?:^ *(?://|template ).*\n)*\Z", source[:function.start], re.MULTILINE)[0]
    return {
        "name": name_of(cut),
        "exercise": number_of(cut),
        "file": cut.file,
        "head": textwrap.dedent(comment + source[function.start:function.answer]).rstrip(),
        "given": source[function.body:function.answer],
        "answer": textwrap.dedent(source[function.answer:function.end]).rstrip(),
        "stub": cut.stub,
        "handedOut": "\n".join(handed_out(cut)),
        "indent": function.indent,
        "lastLine": source[:function.end].count("\n") + 1,
        "symbols": SYMBOLS.get(name_of(cut), [name_of(cut)]),
    }


def with_gap(source: str, cut: Cut) -> str:
    """@name@ stands for the body, with its braces."""
    function = find_function(source, cut)
    return f"{source[:function.body - 2]}@{name_of(cut)}@{source[source.index('}', function.end) + 1:]}"


def main() -> None:
    folder = Path(sys.argv[1])
    write_source(folder, 0)
    write_exercises(folder)
    sources = whole_sources()
    cuts = [describe(sources[cut.file], cut) for cut in CUTS]
    for cut in CUTS:
        sources[cut.file] = with_gap(sources[cut.file], cut)
    json.dump({"cuts": cuts, "sources": sources}, sys.stdout)


if __name__ == "__main__":
    main()
