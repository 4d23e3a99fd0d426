# UNTESTED: this has never run on GitHub, and scanline has never been built on macOS.
# For a tag such as v2.0.0, it builds the downloads and attaches them to a draft release.
name: Release (untested)

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux-and-windows:
    runs-on: ubuntu-latest
    container: node:20-bookworm # Debian 12, the system on which the downloads are tested.
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: make dist test-dist
      - uses: actions/upload-artifact@v4
        with:
          name: linux-and-windows
          path: build/dist/*

  on-real-windows:
    needs: linux-and-windows
    runs-on: windows-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: linux-and-windows
      - shell: bash
        run: 7z e ./*-windows-x86_64.zip '*/scanline.exe' && ./scanline.exe compare -o mach.png

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: brew install ninja pkgconf && brew install --cask font-dejavu
      - name: Build with vcpkg's static libraries
        run: |
          git clone https://github.com/microsoft/vcpkg "$RUNNER_TEMP/vcpkg"
          cmake -S . -B build -G Ninja --toolchain "$RUNNER_TEMP/vcpkg/scripts/buildsystems/vcpkg.cmake" \
            -DSCANLINE_FROM_HEADERS=ON -DSCANLINE_EMBREE=OFF
          cmake --build build
          build/scanline compare -o mach.png
      - name: Pack
        run: |
          name=scanline-$(build/scanline --version | grep -o '[0-9][0-9.]*')-macos-arm64
          mkdir "$name"
          cp -R build/scanline build/scanline-view README.md CHANGELOG.md LICENSE docs models "$name"
          tail -n +1 build/vcpkg_installed/*/share/*/copyright >"$name/LICENSES-OF-LIBRARIES.txt"
          tar -czf "$name.tar.gz" "$name"
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: scanline-*.tar.gz

  draft:
    if: github.ref_type == 'tag'
    needs: [on-real-windows, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY" ./*
        env:
          GH_TOKEN: ${{ github.token }}
