#!/bin/sh
# Runs a throwaway PostgreSQL server for as long as standard input stays open, then removes it.
# The system closes that pipe however its owner ends, so nothing outlives even a kill -9.
# usage: postgresql.sh SANDBOX_FOLDER BIN_FOLDER PORT LOCALE
# Prints "ready", or why the server did not start.
folder=$1 bin=$2 port=$3 locale=$4
server=

clean_up() {
    trap '' HUP INT PIPE TERM
    if [ "$server" ]; then
        kill -QUIT "$server" 2>/dev/null # An immediate shutdown: no data is worth a checkpoint.
        wait "$server"
    fi
    cd / && rm -rf "$folder"
}

fail() {
    tail -n 20 log
    exit 1
}

trap clean_up EXIT
trap 'exit 1' HUP INT PIPE TERM
cd "$folder" || exit 1

"$bin/initdb" --pgdata=data --username=postgres --auth=trust --encoding=UTF8 --locale="$locale" \
    --no-sync >/dev/null 2>log || fail

# The setting is a list, in which double quotes protect commas and blanks.
"$bin/postgres" -D data -p "$port" -c listen_addresses= -c "unix_socket_directories=\"$folder\"" \
    -c fsync=off -c full_page_writes=off -c timezone=UTC </dev/null >log 2>&1 &
server=$!

until grep -qs '^ready' data/postmaster.pid; do
    kill -0 "$server" 2>/dev/null || fail
    sleep 0.02
done

echo ready
read -r _
