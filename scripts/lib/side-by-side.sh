# shellcheck shell=bash

# Runs two functions at once, since a release build or a browser keeps only one core busy.
# The output of the second follows that of the first. Ends the script if either fails.
side_by_side() {
  local log statuses
  log=$(mktemp)
  set +e
  # Nothing flows through this pipe. Unlike `&`, a pipeline lets Ctrl-C reach both sides.
  # shellcheck disable=SC2094 # Only the name of the log is printed.
  (set -e; "$2") >"$log" 2>&1 | (set -e; "$1"; say_waiting "$2" "$log")
  statuses=("${PIPESTATUS[@]}")
  set -e
  cat "$log"
  rm -f "$log"
  ((statuses[1] == 0)) || echo "FAILED: $1" >&2
  ((statuses[0] == 0)) || echo "FAILED: $2" >&2
  ((statuses[0] + statuses[1] == 0)) || exit 1
}

say_waiting() { echo "== waiting for $1; to watch: tail -f $2"; }
