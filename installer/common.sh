# shellcheck shell=bash
# What the scripts in installer/, tests/ and .ci/ share. Sourcing it enters the checkout's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

say() {
    printf '==> %s\n' "$*" >&2
}

die() {
    printf 'error: %s\n' "$*" >&2
    exit 2
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        die "this needs root, and sudo is not installed: $*"
    fi
}

# Prints the folder for downloads and caches. Root's is not in its home, which the unprivileged
# account that runs a sandbox cannot enter.
cache_folder() {
    local folder=${XDG_CACHE_HOME:-$HOME/.cache}/quench-studio
    ((EUID != 0)) || folder=/var/cache/quench-studio
    folder=${QUENCH_CACHE_DIR:-$folder}
    mkdir -p "$folder"
    printf '%s\n' "$folder"
}

# Prints the Debian mirror that this machine's apt uses.
debian_mirror() {
    local mirror
    # shellcheck disable=SC2016  # The field is apt's, not the shell's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ $mirror ]] || die "apt knows no Debian mirror; run apt-get update"
    printf '%s\n' "$mirror"
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

update_package_lists() {
    [[ ! ${package_lists_updated:-} ]] || return 0
    # One unreachable source of the user's own must not keep us from Debian's.
    as_root apt-get update -qq || say "Some package lists could not be updated"
    package_lists_updated=yes
}

# usage: install_missing PACKAGE...
install_missing() {
    local package missing=()
    command -v dpkg-query >/dev/null ||
        die "this script needs Debian 12 or 13; docs/development.md says how to build elsewhere"
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    say "Installing ${missing[*]}"
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
        -o Dpkg::Use-Pty=0 -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# The sandbox needs only the server's programs. Debian's package would also create and start a
# cluster, unless a setting says otherwise while it is installed.
install_postgresql() {
    ! compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || return 0
    local setting=/etc/postgresql-common/createcluster.d/quench-studio.conf
    as_root mkdir -p "${setting%/*}"
    echo 'create_main_cluster = false' | as_root tee "$setting" >/dev/null
    (
        trap 'as_root rm -f "$setting"' EXIT
        install_missing postgresql
    )
}

# These packages hold only programs: the service and its data folder are in mariadb-server. They
# would displace a MySQL that is installed, which serves as well.
install_mariadb() {
    [[ ! -x /usr/sbin/mysqld || -x /usr/sbin/mariadbd ]] || return 0
    install_missing mariadb-server-core mariadb-client
}

install_build_dependencies() {
    local by_release=()
    # From Debian 13 on, SVG icons need a package of their own, and KSyntaxHighlighting has Qt 6.
    grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release ||
        by_release=(qt6-svg-plugins libkf6syntaxhighlighting-dev)
    install_missing g++ cmake ninja-build pkgconf \
        qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev libqt6sql6-psql libqt6sql6-mysql \
        libqscintilla2-qt6-dev qtkeychain-qt6-dev libpq-dev libmariadb-dev \
        libqt6sql6-odbc unixodbc-dev tdsodbc libzip-dev rapidjson-dev graphviz \
        fonts-dejavu-core "${by_release[@]}"
    install_postgresql
    install_mariadb
}

# usage: build PRESET [CMAKE_ARGUMENT...]
build() {
    local preset=$1
    shift
    say "Building ($preset)"
    cmake --preset "$preset" --log-level=WARNING "$@" >&2
    cmake --build --preset "$preset" --parallel "$(nproc)" >&2
}

# usage: start_sandbox QUENCH [ARGUMENT...]
# Sets sandbox_url. The caller traps EXIT with stop_sandbox.
start_sandbox() {
    local output
    exec {output}< <(exec "$1" sandbox "${@:2}")
    sandbox_pid=$!
    # shellcheck disable=SC2034  # For the caller.
    read -r -u "$output" sandbox_url || die "the sandbox did not start"
}

stop_sandbox() {
    [[ ${sandbox_pid:-} ]] || return 0
    kill "$sandbox_pid" 2>/dev/null || true
    wait "$sandbox_pid" || true
}
