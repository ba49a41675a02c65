# shellcheck shell=bash
# Runs programs of another Debian release, without installing them. Source installer/common.sh first.

# usage: unpack_from_debian SUITE FOLDER PACKAGE...
# Unpacks the packages with all their libraries, through an apt that leaves the machine's own state
# alone.
unpack_from_debian() (
    local suite=$1 folder=$2 keyring=/usr/share/keyrings/debian-archive-keyring.gpg mirror archive
    shift 2
    say "Fetching $* of Debian $suite"
    mirror=$(debian_mirror)
    state=$(mktemp -d "$(cache_folder)/download.XXXXXX")
    trap 'rm -rf "$state"' EXIT
    mkdir -p "$state"/{lists,archives}/partial "$state/root"
    echo "deb [signed-by=$keyring] $mirror $suite main" >"$state/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$state/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$state"
        -o Debug::NoLocking=true -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" install --download-only --no-install-recommends "$@"
    for archive in "$state"/archives/*.deb; do
        dpkg-deb --extract "$archive" "$state/root"
    done
    mv "$state/root" "$folder"
)

# usage: write_launcher FILE FOLDER PROGRAM [ARGUMENT...]
# The launcher runs a program of an unpacked FOLDER with that folder's libraries.
write_launcher() {
    local file=$1 libraries=$2/usr/lib/x86_64-linux-gnu
    shift 2
    printf '#!/usr/bin/env bash\nexec %s"$@"\n' \
        "$(printf '%q ' "$libraries/ld-linux-x86-64.so.2" --library-path "$libraries" "$@")" >"$file"
    chmod +x "$file"
}
