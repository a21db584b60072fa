# Shared by the scripts: messages, and installing or naming system packages.

say() { printf '\n==> %s\n' "$*" >&2; }

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

cores() { getconf _NPROCESSORS_ONLN; }

# Prints the comment at the top of the running script, and exits with the given status.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "scripts/${0##*/}" >&"$(($1 == 0 ? 1 : 2))"
  exit "$1"
}

# choose "NAMES" ARGUMENT...: sets `chosen` to the arguments, which are among NAMES, or to all.
choose() {
  local names=$1 name
  shift
  chosen=${*:-$names}
  for name in $chosen; do
    case $name in -h | --help) usage 0 ;; esac
    [[ " $names " == *" $name "* ]] || usage 2
  done
}

# Whether any of the arguments was chosen.
wants() {
  local name
  for name in "$@"; do [[ " $chosen " == *" $name "* ]] && return; done
  return 1
}

# Runs a command and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || fail "$output" "Failed: $*"
}

may_install=true
missing_packages=""
missing_names=""

# need PACKAGE DESCRIPTION COMMAND...: notes PACKAGE as missing unless COMMAND succeeds.
need() {
  local package=$1 description=$2
  shift 2
  if ! "$@" >/dev/null 2>&1; then
    missing_packages+=" $package"
    missing_names+=$'\n'"  $description"
  fi
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs all that `need` has noted, or names it and exits.
install_missing() {
  [ -n "$missing_packages" ] || return 0
  if ! has apt-get; then
    fail "Install the following and try again (see docs/building.md):$missing_names"
  fi
  if ! $may_install || { [ "$(id -u)" != 0 ] && ! has sudo; }; then
    fail "These are missing:$missing_names" "Install them as root and try again:" \
      "  apt-get update && apt-get install --no-install-recommends$missing_packages"
  fi
  say "Installing$missing_packages"
  # One broken third-party source should not matter, and installing fails if it does.
  as_root apt-get update -qq || true
  # shellcheck disable=SC2086
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends $missing_packages
  missing_packages=""
  missing_names=""
  hash -r
}

stage_summary=""
stage_failed=false

# stage NAME COMMAND...: a failure is noted for `report_stages`, and the script goes on.
stage() {
  local name=$1 start=$SECONDS outcome=passed
  shift
  say "$name"
  ("$@") || outcome=FAILED stage_failed=true
  stage_summary+=$(printf '\n%-18s %s in %d s' "$name" $outcome $((SECONDS - start)))
}

report_stages() {
  echo "$stage_summary"
  ! $stage_failed
}
