# A front for CMake. docs/building.md describes the targets and the variables.
BUILD ?= build
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SCENES ?= $(wildcard models/bench/*.toml) interior interior:ids models/bench/dense.toml:ids \
	models/bench/three-lights.toml:multisample interior:multisample $(MESH):still $(MESH):moving
MESH ?= models/knot.obj
FUZZ_SECONDS ?= 600
HANDOUT ?= $(BUILD)/handout
SOLVED ?= 0
# The system's own Python is the one that has the packages which setup.sh installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) $(shell command -v python3))
VERSION = $(shell sed -n 's/^project.scanline VERSION \([^ ]*\).*/\1/p' CMakeLists.txt)
export SCANLINE_INSTALL

build = cmake --build $(BUILD) --parallel $(JOBS)
configure = cmake -S . -B $(BUILD) $$([ -e $(BUILD)/CMakeCache.txt ] || ! command -v ninja >/dev/null || echo -G Ninja) \
	--log-level=WARNING $(1) $(CMAKE_FLAGS)
with_python = -DSCANLINE_PYTHON=ON -DPython3_EXECUTABLE=$(PYTHON)

.PHONY: all run test check bench bench-first bench-python wheel handout site test-site test-browsers bench-site gallery package \
	dist test-dist conda fuzz format clean
.NOTPARALLEL:

all:
	@tools/setup.sh build
	@$(configure)
	@$(build)

run: all
	@$(BUILD)/scanline compare -o $(BUILD)/mach.png
	@echo "Flat, Gouraud and Phong shading side by side: $(abspath $(BUILD))/mach.png"
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] && [ -x $(BUILD)/scanline-view ]; then $(BUILD)/scanline view || true; fi

test:
	@tools/setup.sh build test python
	@$(call configure,-DSCANLINE_TESTS=ON $(with_python))
	@$(build) --target all scanline_tests make_reference
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure $(CTEST_FLAGS)

check:
	@tools/setup.sh lint python
	@tools/lint.sh
	@$(MAKE) --no-print-directory test CTEST_FLAGS='--label-exclude slow $(CTEST_FLAGS)'

bench:
	@tools/setup.sh build bench
	@$(configure) -DSCANLINE_PEER_BENCH=ON
	@$(build) --target peer_bench
	@$(BUILD)/peer_bench $(BENCH_FLAGS) $(SCENES)

bench-first:
	@tools/setup.sh build bench python
	@$(call configure,$(with_python) -DSCANLINE_PEER_BENCH=ON)
	@$(build) --target scanline_cli scanline_python plain_points
	@PYTHONPATH=$(BUILD)/python $(PYTHON) tools/bench/first_frame.py $(BUILD) $(BENCH_FLAGS)

bench-python:
	@tools/setup.sh build python
	@$(call configure,$(with_python))
	@$(build) --target scanline_cli scanline_python
	@PYTHONPATH=$(BUILD)/python $(PYTHON) tools/bench/python_frame.py $(BUILD)/scanline $(MESH) $(BENCH_FLAGS)

wheel:
	@tools/setup.sh build python
	@$(call configure,$(with_python))
	@SCANLINE_BUILD=$(BUILD) $(PYTHON) -m pip wheel --no-build-isolation --no-deps --wheel-dir $(BUILD)/wheel .
	@ls $(BUILD)/wheel/*.whl

handout: all
	@tools/setup.sh handout
	@$(PYTHON) -B tools/handout/make_handout.py $(BUILD)/scanline "$(HANDOUT)" --solved $(SOLVED)

site:
	@tools/setup.sh library site handout
	@command -v npm >/dev/null || tools/setup.sh node
	@[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --silent
	@emcmake cmake -S . -B $(BUILD)/web -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/web --parallel $(JOBS) --target scanline_cli
	@PYTHON=$(PYTHON) node tools/web/site/build.js $(BUILD)/web $(BUILD)/site
	@echo "Open $(abspath $(BUILD))/site/index.html, or copy its folder to any web host."

test-site: all site
	@tools/setup.sh browser samples
	@SCANLINE_BUILD=$(BUILD) node --test --test-concurrency=$(JOBS) --test-reporter=spec tests/site/*_test.js

test-browsers: site
	@tools/setup.sh other-browsers
	@[ -d $(BUILD)/gecko ] || micromamba create -qy -p $(abspath $(BUILD))/gecko --override-channels -c conda-forge geckodriver
	@PATH="$$PATH:$(abspath $(BUILD))/gecko/bin" SCANLINE_BUILD=$(BUILD) xvfb-run -a node --test tests/site/other_browsers.js

bench-site: site
	@tools/setup.sh browser
	@SCANLINE_BUILD=$(BUILD) node tools/bench/site_drags.js $(BENCH_FLAGS)

gallery: all site
	@tools/setup.sh gallery browser
	@$(build) --target make_models make_reference
	@tools/docs/gallery.sh $(BUILD)

package: all
	@tools/setup.sh package
	@cd $(BUILD) && cpack

dist:
	@tools/setup.sh library dist
	@tools/dist/make_dist.sh $(BUILD) $(VERSION)

test-dist: all
	@tools/setup.sh python test-dist
	@tests/end_to_end/dist.sh $(BUILD)

conda:
	@tools/setup.sh library
	@mkdir -p $(BUILD)/conda
	@SCANLINE_VERSION=$(VERSION) rattler-build build --recipe tools/dist/conda --channel conda-forge --output-dir $(abspath $(BUILD))/conda

fuzz:
	@tools/setup.sh build fuzz
	@tools/fuzz/run.sh $(BUILD)-fuzz $(FUZZ_SECONDS)

format:
	@tools/setup.sh lint
	@git ls-files -z '*.cpp' '*.h' | xargs -0 clang-format -i

clean:
	rm -rf $(BUILD) $(BUILD)-fuzz
