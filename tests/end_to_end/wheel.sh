#!/usr/bin/env bash
# wheel.sh BUILD PYTHON: uses the Python package as others would, from `make wheel` and from a git URL. Slow, so CI alone runs it.
build=$(realpath "$1")
python=$2
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs git
unset PYTHONPATH

"$python" -m venv --system-site-packages from-wheel
from-wheel/bin/pip install --quiet --no-index "$build"/wheel/*.whl
[[ $(from-wheel/bin/python -c 'import scanline; print(scanline.__file__)') == "$PWD"/from-wheel/* ]]
from-wheel/bin/python -m pytest --quiet "$root/tests/python/test_examples.py"

# Without optimisation, and without what is optional, since only the route is new.
"$python" -m venv --system-site-packages from-git
CMAKE_FLAGS='-DCMAKE_BUILD_TYPE=None -DSCANLINE_SIMD=portable -DSCANLINE_GLTF=OFF -DSCANLINE_ASSIMP=OFF -DSCANLINE_OPENEXR=OFF -DSCANLINE_EMBREE=OFF' \
    from-git/bin/pip install --quiet --no-index --no-build-isolation "git+file://$root@$(git -C "$root" rev-parse HEAD)"
from-git/bin/python -c 'import scanline; assert scanline.render("cube", size=(9, 9), eye=(0, 0, 4)).depth[4, 4] == 3'
