# What each kind of work needs, and the CMake builds. Sourced from the project's root.

. scripts/lib/system.sh
. scripts/lib/node.sh
. scripts/lib/minisat.sh

native_compiler=${CXX:-clang++}

compiles() {
  local source=$1
  shift
  echo "$source" | "$native_compiler" -x c++ - -o /dev/null "$@"
}

has_any() {
  local name
  for name in "$@"; do has "$name" && return; done
  return 1
}

on_ubuntu() { grep -qi '^ID\(_LIKE\)\?=.*ubuntu' /etc/os-release 2>/dev/null; }

need_cmake() {
  need cmake "CMake 3.22 or later" has cmake
  need ninja-build "Ninja" has ninja
  need_minisat
}

need_emscripten() {
  need emscripten "Emscripten 3.1.5 or later, with emcmake on the PATH" has emcmake
}

need_native_compiler() {
  need clang "Clang 14 or later, or another C++20 compiler that CXX names" has "$native_compiler"
}

need_catch2() {
  need catch2 "Catch2, version 2 or 3" compiles '
    #if !__has_include(<catch2/catch.hpp>) && !__has_include(<catch2/catch_all.hpp>)
    #error
    #endif' -E
}

# Some releases ship the runtime with Clang itself, so ask after Clang is installed.
need_sanitizers() {
  need libclang-rt-dev "The compiler's ASan and UBSan runtimes" \
    compiles 'int main() {}' -fsanitize=address,undefined
}

need_chromium() {
  local chromium=chromium
  if on_ubuntu; then chromium="chromium-browser"; fi
  need $chromium "Chromium, on the PATH or named by COSTWISE_CHROMIUM" \
    has_any "${COSTWISE_CHROMIUM:-chromium}" chromium-browser google-chrome
  # Not every system has the headless shell, and the tests do without it.
  if $may_install && [ -z "${COSTWISE_CHROMIUM:-}" ] && [ -f /etc/debian_version ] && ! on_ubuntu; then
    need chromium-headless-shell "Chromium's headless shell" has chromium-headless-shell
  fi
}

need_browsers() {
  local firefox=firefox-esr
  if on_ubuntu; then firefox=firefox; fi
  need_chromium
  need $firefox "Firefox, on the PATH or named by COSTWISE_FIREFOX" \
    has_any "${COSTWISE_FIREFOX:-firefox-esr}" firefox
  if [ "$(uname)" = Linux ]; then
    need webkit2gtk-driver "WebKitGTK's WebKitWebDriver and MiniBrowser" has WebKitWebDriver
    need xvfb "xvfb-run, a display for WebKit" has xvfb-run
    need xauth "xauth, for xvfb-run" has xauth
  fi
}

# configure FOLDER COMMAND...: runs the CMake COMMAND on build/FOLDER, unless it just ran there.
# The folder is kept, so that other options rebuild only what they change.
configure() {
  local folder=build/$1
  shift
  set -- "$@" -S "$PWD" -B "$folder" -G Ninja -DCOSTWISE_FAST_BUILD=ON \
    "-DCOSTWISE_MINISAT_DIR=$minisat_dir"
  if [ "$(cat "$folder/configured-with" 2>/dev/null)" != "$*" ]; then
    rm -f "$folder/CMakeCache.txt" "$folder/configured-with"
    quietly "$@"
    echo "$*" >"$folder/configured-with"
  fi
}

configure_native() {
  local folder=$1
  shift
  configure "$folder" cmake "-DCMAKE_CXX_COMPILER=$native_compiler" "$@"
}

compile() {
  ninja -C "build/$1" -j "$(cores)" >&2
}

build_module() {
  say "Compiling the WebAssembly module"
  # Debian's Emscripten finds its own npm packages only through Debian's Node.
  local -x NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
  configure wasm emcmake cmake -DCMAKE_BUILD_TYPE=Release
  compile wasm
}

build_site() {
  local newest=dist/costwise.html
  if [ ! -f $newest ] ||
    [ -n "$(find web wasm notices vite.config.js package-lock.json -newer $newest)" ]; then
    say "Building the site"
    node_modules/.bin/vite build --logLevel warn >&2
  fi
}
