#!/usr/bin/env bash
# Fills a folder with Node and Git for Windows, and makes $WINEPREFIX to run them in.
# Each step is skipped once it is done.
set -euo pipefail
bench=$1
here=$(cd "$(dirname "$0")" && pwd)
target=x86_64-w64-mingw32
# conda-forge lays its packages out in this way.
tools=$bench/tools
library=$tools/Library

for program in wine micromamba make gcc "$target-gcc" apt-get; do
  if ! command -v "$program" >/dev/null; then
    echo "test:windows needs $program. docs/windows.md says what to install." >&2
    exit 2
  fi
done
mkdir -p "$bench"

fetch_node() {
  rm -rf "$tools"
  micromamba create --yes --quiet --prefix "$tools" --platform win-64 \
    --override-channels --channel conda-forge nodejs=20 libiconv
}

# apt gets lists of its own, so this needs no root and changes nothing in the system.
fetch_source_of_git() {
  local apt=$bench/apt
  rm -rf "$apt" "$bench/git"
  mkdir -p "$apt/lists/partial" "$bench/git"
  # shellcheck disable=SC2016 # apt fills these in.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Identifier: Packages' |
    sort -u >"$apt/sources.list"
  cat >"$apt/apt.conf" <<END
Dir::Etc::SourceList "$apt/sources.list";
Dir::Etc::SourceParts "/dev/null";
Dir::State::Lists "$apt/lists";
Dir::Cache "$apt";
END
  apt-get -qq --config-file "$apt/apt.conf" update
  (cd "$apt" && apt-get -qq --config-file apt.conf source --download-only git)
  tar -xf "$apt"/git_*.orig.tar.xz -C "$bench/git" --strip-components=1
}

# Git's own sources hold the code with which Git for Windows opens, locks and renames files.
build_git() {
  fetch_source_of_git
  # Git spells these headers as Microsoft does, and MinGW has them in lower case.
  for header in NTSecAPI.h Psapi.h tlHelp32.h; do
    echo "#include <${header,,}>" >"$bench/git/$header"
  done
  local as_for_windows=(uname_S=MINGW uname_R=3 uname_M=x86_64 uname_O=Msys MSYSTEM=MINGW64)
  local compiler=("CC=$target-gcc" "AR=$target-ar" "RC=$target-windres -O coff")
  local left_out=(NO_CURL=1 NO_EXPAT=1 NO_GETTEXT=1 NO_OPENSSL=1 USE_LIBPCRE= USE_GETTEXT_SCHEME=)
  # working-tree-encoding needs iconv.
  cp "$library/lib/iconv.lib" "$bench/git/libiconv.a"
  cp "$here/iconv.h" "$bench/git"
  local iconv=("CFLAGS=-w -I. -I$library/include" "LDFLAGS=-static -L.")
  make --silent -C "$bench/git" --jobs "$(nproc)" git.exe \
    "${as_for_windows[@]}" "${compiler[@]}" "${left_out[@]}" "${iconv[@]}"
  # A clone or a push starts Git under these names.
  for name in git-upload-pack git-receive-pack git; do
    cp "$bench/git/git.exe" "$library/bin/$name.exe"
  done
}

make_prefix() {
  # Wine calls itself Windows 7 unless told otherwise, and Node refuses that.
  wine winecfg -v win10
  local added=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ -f "$added" ] || "$target-gcc" -shared -o "$added" "$here/process-prng.c" -ladvapi32
  ln -s "$tools" "$WINEPREFIX/drive_c/tools"
}

[ -f "$tools/node.exe" ] || fetch_node
[ -f "$library/bin/git.exe" ] || build_git
[ -e "$WINEPREFIX/drive_c/tools" ] || make_prefix
