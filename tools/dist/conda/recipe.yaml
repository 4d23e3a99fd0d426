# For rattler-build: see docs/downloads.md.
context:
  version: ${{ env.get("SCANLINE_VERSION") }}

package:
  name: scanline
  version: ${{ version }}

source:
  path: ../../..

build:
  number: 0
  script:
    file: build.sh
    env:
      # conda-forge has no stb, tinyexr or tinygltf. This folder has their headers.
      HEADERS: ${{ env.get("SCANLINE_HEADERS", default="/usr/include") }}

requirements:
  build:
    - ${{ compiler("cxx") }}
    - cmake
    - ninja
    - pkg-config
  host:
    - assimp
    - cli11
    - draco
    - embree
    - fast_float
    - glfw # ImGui's package asks for this and for Vulkan, though we use neither.
    - glm
    - imgui
    - isa-l
    - libdeflate
    - libhwy
    - libiconv
    - libutf8proc
    - libvulkan-headers
    - libvulkan-loader
    - libwebp-base
    - libzip
    - meshoptimizer
    - nlohmann_json
    - openexr
    - pugixml
    - python
    - pip
    - sdl2
    - setuptools
    - tbb-devel
    - tinyobjloader
    - tomlplusplus
    - zlib
  run:
    - draco # Unlike the other libraries, its package does not ask for this by itself.
    - python
    - numpy >=1.22

tests:
  - script:
      - scanline compare -o mach.png
      - python -c "import scanline; assert scanline.render('cube', size=(9, 9), eye=(0, 0, 4)).depth[4, 4] == 3"

about:
  summary: A software scanline rasterizer
  license: MIT
  license_file: LICENSE
