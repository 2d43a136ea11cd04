#!/bin/sh
# Two ranks on this machine, over shared memory, must count what one process counts.
# Usage: sh tests/mpi.sh PROGRAM, for a program built with MPI=1.
set -eu
program=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

ranks() {
    count=$1
    shift
    as_root=
    [ "$(id -u)" -ne 0 ] || as_root=--allow-run-as-root
    timeout 100 mpirun $as_root --oversubscribe --mca pml ob1 --mca btl self,vader -n "$count" \
        "$program" simulate --length 600 "$@"
}

regular='--lambda x^2 --rho x^5'
for settings in "$regular --channel awgn:ebn0=1.5:0.5:2" "$regular --channel dec:0.52 --outer 8" \
    "$regular --channel block-fading:blocks=2,ebn0=20 --importance" \
    '--structure nsira --lambda x^3 --rho 0.2+0.8x^2 --channel 8psk:ebn0=2'; do
    ranks 1 $settings --threads 1 --csv >one.csv
    ranks 2 $settings --threads 2 --csv >two.csv
    test "$(wc -l <one.csv)" -ge 2
    cmp one.csv two.csv

    rm -f saved.json
    ranks 2 $settings --min-errors 30 --checkpoint saved.json --json | grep -q '"ranks": 2'
    ranks 2 $settings --checkpoint saved.json --csv | cmp - one.csv
done

# Only the first rank reads a checkpoint, and the second must not be left waiting.
status=0
ranks 2 $regular --channel bec:0.4 --checkpoint saved.json >/dev/null 2>errors.txt || status=$?
test "$status" -eq 2
grep -q 'belongs to a simulation with another' errors.txt

# A rank that fails alone, before the run or in it, ends the other, and with no status of a verdict.
# The faulty rank's MPI allows no threads, and fails at the sum of that number.
cat >faulty.c <<'END'
#include <mpi.h>
#include <stdlib.h>
int MPI_Init_thread(int *count, char ***words, int wanted, int *provided)
{
    const int code = PMPI_Init_thread(count, words, wanted, provided);
    *provided = MPI_THREAD_SINGLE;
    return code;
}
int MPI_Allreduce(const void *from, void *to, int count, MPI_Datatype type, MPI_Op op, MPI_Comm all)
{
    static int sums;
    return ++sums == atoi(getenv("FAILING_SUM")) ? MPI_ERR_OTHER : PMPI_Allreduce(from, to, count, type, op, all);
}
END
mpicc -shared -fPIC faulty.c -o faulty.so
cat >faulty-rank <<END
#!/bin/sh
[ "\$OMPI_COMM_WORLD_RANK" != "\$FAULTY_RANK" ] || { export LD_PRELOAD=$scratch/faulty.so; set -- "\$@" \$MORE; }
exec "$program" "\$@"
END
chmod +x faulty-rank
program=$scratch/faulty-rank
export FAULTY_RANK=0 FAILING_SUM=0 MORE=
ranks 2 $regular --channel bec:0.4 --threads 2 --json | grep -q '"threads": 1'
FAULTY_RANK=1 FAILING_SUM=6 status=0
ranks 2 $regular --channel bec:0.4 >/dev/null 2>errors.txt || status=$?
test "$status" -eq 4
grep -q 'could not reach the other ranks' errors.txt
FAILING_SUM=0 MORE='--outer 99' status=0
ranks 2 $regular --channel bec:0.4 >/dev/null 2>errors.txt || status=$?
test "$status" -eq 2
grep -q 'another process has stopped' errors.txt
echo "two ranks agree with one"
