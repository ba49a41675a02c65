#!/bin/sh
# Runs a throwaway MariaDB or MySQL server for as long as standard input stays open, then removes it.
# The system closes that pipe however its owner ends, so nothing outlives even a kill -9.
# usage: mysql.sh SANDBOX_FOLDER SERVER_PROGRAM [MARIADB_INSTALL_DB]
# Prints "ready", or why the server did not start.
folder=$1 program=$2 installer=$3
server=

clean_up() {
    trap '' HUP INT PIPE TERM
    if [ "$server" ]; then
        kill -KILL "$server" 2>/dev/null # No data is worth an orderly shutdown.
        wait "$server" 2>/dev/null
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

# Servers that share a temporary folder delete each other's files when they start.
set -- --no-defaults "--datadir=$folder/data" "--tmpdir=$folder" --innodb-use-native-aio=0 \
    --innodb-flush-log-at-trx-commit=0 --innodb-doublewrite=0 --innodb-flush-method=nosync
if [ "$installer" ]; then
    set -- "$@" --debug-no-sync --innodb-log-file-size=32M
    "$installer" "$@" --auth-root-authentication-method=normal --skip-test-db --skip-name-resolve \
        >log 2>&1 || fail
else
    set -- "$@" --secure-file-priv=NULL --skip-log-bin --loose-mysqlx=OFF
    "$program" "$@" --initialize-insecure >log 2>&1 || fail
fi

"$program" "$@" --skip-networking "--socket=$folder/mysqld.sock" "--pid-file=$folder/pid" \
    --character-set-server=utf8mb4 --default-time-zone=+00:00 </dev/null >log 2>&1 &
server=$!

until grep -qs 'ready for connections' log; do
    kill -0 "$server" 2>/dev/null || fail
    sleep 0.02
done

echo ready
read -r _
