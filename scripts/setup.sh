# shellcheck shell=bash
# Sourced by the scripts: installs missing packages, builds, and prepares MPI and Python.

scripts=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$(dirname "$scripts")
build=$(realpath -m "${STARSTATE_BUILD_DIR:-$root/build}")
invocation=("$0" "$@")

say() { echo "$*" >&2; }

refuse() {
  say "error: $*"
  exit 2
}

# Prints the comment that opens the calling script.
usage() { sed -n '2,/^[^#]/s/^# \?//p' "$0"; }

# The cores that this process may use, within its container's quota.
count_cores() {
  local cores quota period
  cores=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)
  if read -r quota period 2>/dev/null </sys/fs/cgroup/cpu.max && [[ $quota != max ]]; then
    quota=$(((quota + period - 1) / period))
    cores=$((quota < cores ? quota : cores))
  fi
  echo "$cores"
}

# One job a core, as long as each has a gigabyte.
count_jobs() {
  local cores gigabytes
  cores=$(count_cores)
  gigabytes=$(awk '/^MemAvailable/ { print int($2 / 1e6) }' /proc/meminfo)
  gigabytes=$((${gigabytes:-0} > 1 ? gigabytes : 1))
  echo "${STARSTATE_JOBS:-$((gigabytes < cores ? gigabytes : cores))}"
}

# missing_packages PURPOSE... prints those of packages.txt that are not installed.
missing_packages() {
  local purpose names name
  while read -r purpose names; do
    [[ " $* " == *" $purpose "* ]] || continue
    for name in $names; do
      # shellcheck disable=SC2016 # The variable is dpkg's.
      [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] ||
        echo "$name"
    done
  done <"$scripts/packages.txt"
}

# install_packages PURPOSE... Where it cannot, it says so and carries on: the libraries may have
# come from somewhere else, and CMake names any that have not.
install_packages() {
  [[ -z ${STARSTATE_NO_INSTALL:-} ]] || return 0
  if ! command -v apt-get >/dev/null; then
    say "This is not Debian or Ubuntu: install the equivalents of $scripts/packages.txt yourself."
    return 0
  fi
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  say "Installing these packages with apt-get (STARSTATE_NO_INSTALL=1 prevents it): ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null || ! sudo true; then
      say "That needs root. Ask for: apt-get install ${missing[*]}"
      return 0
    fi
    apt=(sudo "${apt[@]}")
  fi
  "${apt[@]}" update >&2 || say "Some package lists could not be updated; trying with the others."
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
}

# Under sudo, starts the script again as the owner of the checkout, who could not otherwise change
# the build or the results afterwards.
leave_sudo() {
  if ((EUID == 0 && ${SUDO_UID:-0} != 0)) && [[ $(stat -c %u "$root") == "$SUDO_UID" ]]; then
    STARSTATE_NO_INSTALL=1 exec runuser -u "$SUDO_USER" -- bash "${invocation[@]}"
  fi
}

# set_up PURPOSE... is the first thing that every script does.
set_up() {
  install_packages "$@"
  leave_sudo
  local name value
  while IFS='=' read -r name value; do
    [[ -v $name ]] || export "$name=$value"
  done < <(grep '^[A-Z]' "$scripts/mpi.env")
}

# configure [OPTION...] keeps the generator and the options of a build that already exists.
configure() {
  local generator=()
  if [[ ! -f $build/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$build" --log-level=WARNING "${generator[@]}" "$@" >&2
}

# compile [TARGET...] Scripts that start together take turns.
compile() {
  [[ -f $build/build.ninja || -f $build/Makefile ]] || configure -Wno-dev
  flock --close "$build" cmake --build "$build" --parallel "$(count_jobs)" --target "${@:-all}" >&2
}

# find_python MODULE... prints a Python that has them. The first on PATH is often a private one,
# which cannot see the system's packages.
find_python() {
  local python
  local probe='import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))'
  for python in ${STARSTATE_PYTHON:+"$STARSTATE_PYTHON"} /usr/bin/python3 python3; do
    if "$python" -c "$probe" "$@" 2>/dev/null; then
      command -v "$python"
      return
    fi
  done
  return 1
}

tool_modules=(h5py matplotlib numpy PIL scipy yaml)

# run_tool MODULE ARGUMENT... ends the script in that module of starstate_tools.
run_tool() {
  local python
  python=$(find_python "${tool_modules[@]}") ||
    refuse "no Python has ${tool_modules[*]}; STARSTATE_PYTHON can name one"
  local program=$build/starstate
  # An installed script has no build beside it, and is started through a link next to the program.
  [[ -f $root/CMakeLists.txt ]] || program=$(dirname "$0")/starstate
  export STARSTATE_PROGRAM=${STARSTATE_PROGRAM:-$program}
  PYTHONPATH=$scripts${PYTHONPATH:+:$PYTHONPATH} exec "$python" -B -m "starstate_tools.$1" "${@:2}"
}

# build_and_run_tool MODULE ARGUMENT... is for a tool that needs the program.
build_and_run_tool() {
  set_up build python
  [[ -n ${STARSTATE_PROGRAM:-} || " $* " =~ \ (-h|--help)\  ]] || compile starstate
  STARSTATE_CORES=$(count_cores) run_tool "$@"
}
