#!/bin/sh
# Runs commands.txt in the current folder, and prints each answer as one line of JSON.
# The record and the test both come through here, so they cannot read an answer differently.
#
# Usage: sh answer.sh PROGRAM
# The names below are used by the lines of commands.txt.
# shellcheck disable=SC2034
set -u
program=$1
here=$(dirname "$0")
everything=${LACUNA_SLOW_TESTS:-0}

LDPC='--lambda x^2 --rho x^5'
ROOT="--structure root-ldpc $LDPC"
IRA='--structure ira --lambda x^3 --grouping 4'
NSIRA='--structure nsira --lambda 0.5x^2+0.5x^3 --rho 0.3+0.7x^2'
ARA='--structure ara --lambda x^2 --rho 0.2+0.8x^2'
ALDPC='--structure aldpc --lambda x^2 --rho x^5'
LONG_RUN=$(cat "$here/inputs/long-run.txt")

# Test programs run side by side, and no answer may depend on the number of threads.
export OMP_NUM_THREADS=1 LC_ALL=C

# A refusal's words are not pinned, but what a sanitizer says must reach the test.
run() {
    case $1 in *resumed.json*) cat half-done.json >resumed.json ;; esac
    eval "\"\$program\" $1" </dev/null >printed 2>errors
    status=$?
    [ ! -s errors ] || grep -E 'Sanitizer|runtime error' errors >&2
}

# A label ends at two spaces, and is named with the heading that it stands under. After a blank line
# comes a table, whose labels are its first line, or else the report on one of several files.
labels() {
    awk 'function put(label) { if (!seen[label]++) printf "%s%s", (count++ ? "," : ""), label }
         /^$/ { after_blank = 1; in_table = 0; next }
         after_blank && $1 != "verdict" { in_table = 1; for (i = 1; i <= NF; i++) put("table:" $i) }
         { after_blank = 0; match($0, /^ */); depth = RLENGTH / 2 }
         in_table || depth > 5 { next }
         { label = substr($0, RLENGTH + 1); sub(/  .*/, "", label)
           path[depth] = (depth > 0 ? path[depth - 1] "." : "") label; put(path[depth]) }' printed
}

one_line() {
    awk '{ sub(/^ +/, ""); sub(/": /, "\":"); printf "%s", $0 }' "$1"
}

cp "$here"/inputs/* "$here"/written/* . || exit
while IFS= read -r line; do
    pace=usual
    case $line in
    '' | '#'*) continue ;;
    'once '* | 'slow '*) pace=${line%% *} line=${line#* } ;;
    esac
    [ "$everything" = 0 ] || pace=usual
    printf '{"command":"%s"' "$line"
    if [ "$pace" = slow ]; then
        echo ',"left_out":"all"}'
        continue
    fi
    run "$line --json"
    printf ',"status":%d' "$status"
    if [ -s printed ]; then
        printf ',"json":'
        one_line printed
        if [ -f out.json ]; then
            printf ',"written":'
            one_line out.json
        elif [ -f out.alist ]; then
            printf ',"written":"%s"' "$(cksum <out.alist)"
        fi
        if [ "$pace" = once ]; then
            printf ',"left_out":"formats"'
        else
            run "$line --csv"
            IFS= read -r header <printed
            printf ',"csv_status":%d,"csv":"%s"' "$status" "$header"
            run "$line"
            printf ',"text_status":%d,"labels":"' "$status"
            labels
            printf '"'
        fi
    fi
    echo '}'
    case $line in *' -o '*) rm -f out.json out.alist ;; esac
done <"$here/commands.txt"
