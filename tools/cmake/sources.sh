#!/usr/bin/env bash
# sources.sh FOLDER PACKAGE...: fetches the sources of Debian packages into FOLDER/PACKAGE. It needs no root, and leaves
# the system's own lists of packages alone.
set -euo pipefail
folder=$(realpath -m "$1")
shift
missing=()
for package in "$@"; do [[ -d $folder/$package ]] || missing+=("$package"); done
((${#missing[@]})) || exit 0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial "$folder"
# The sources come from the same mirror and release as the system's packages.
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016 # apt expands them.
apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Release: $release" |
    sort -u >sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$work/lists"
    -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
"${apt[@]}" source "${missing[@]}" >/dev/null
for package in "${missing[@]}"; do mv "$package"-*/ "$folder/$package"; done
