#!/usr/bin/env bash
# Runs deploy/slurm/stride.sbatch under a real Slurm with two nodes, and compares its results with one process's.
# Slurm lives in namespaces of its own, so it is out of the machine's reach and ends with this script. Needs root, on Debian.
# shellcheck disable=SC2317 # The checks are called by name.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

skip() {
    echo "Skipped the Slurm checks: $*."
    exit 0
}

if [ "${1:-}" != --inside ]; then
    STRIDE_COMMAND=$(realpath "${STRIDE_COMMAND:?expected the path of the stride command}")
    export STRIDE_COMMAND
    isolate=(unshare --net --mount --uts --ipc --pid --fork --kill-child --mount-proc)
    [ "$(id -u)" -eq 0 ] || skip "they need root"
    "${isolate[@]}" true 2>/dev/null || skip "this machine does not allow private namespaces"
    if ! type slurmctld slurmd sbatch ip openssl >/dev/null 2>&1; then
        command -v apt-get >/dev/null || skip "Slurm is not installed, and there is no apt-get"
        { apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends slurm-wlm iproute2 openssl; } >/dev/null 2>&1 ||
            { echo "FAIL slurm: cannot install slurm-wlm" && exit 1; }
    fi
    work=$(mktemp -d)
    trap 'rmdir "$work"' EXIT
    "${isolate[@]}" bash "$0" --inside "$work"
    exit
fi

work=$2
mount -t tmpfs tmpfs "$work"
mkdir "$work"/{state,a,b,tmp,jobs,expected}
export SLURM_CONF=$work/slurm.conf TMPDIR=$work/tmp
hostname localhost
ip link set lo up

# Slurm resolves no name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
cat >"$SLURM_CONF" <<EOF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/%n
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/%n.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobCompType=jobcomp/filetxt
JobCompLoc=$work/ended.log
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=a NodeHostname=localhost NodeAddr=127.0.0.1 Port=6820 CPUs=2
NodeName=b NodeHostname=localhost NodeAddr=127.0.0.2 Port=6821 CPUs=2
PartitionName=all Nodes=a,b Default=YES State=UP
EOF
slurmctld
slurmd -N a
slurmd -N b
cd "$work/jobs"

# Waits up to a minute for a command to succeed.
await() {
    local deadline=$((SECONDS + 60))
    until "$@" >/dev/null 2>&1; do
        [ "$SECONDS" -lt "$deadline" ] || { echo "waited in vain for: $*" && return 1; }
        sleep 0.1
    done
}

job_shows() { scontrol show job "$job" | grep -Eq "$1"; }

job_has_ended() { grep -Eq "^JobId=$job .*JobState=(COMPLETED|FAILED)" "$work/ended.log"; }

ended_or() { "$@" || job_has_ended; }

submit() {
    job=$(sbatch --parsable --nodes=2 --ntasks="${tasks:-2}" --output="$work/job.log" "$root/deploy/slurm/stride.sbatch" "$@")
}

expect_exit() {
    await job_has_ended
    job_shows "ExitCode=$1:0"
}

# The same command in one process.
run_alone() { (cd "$work/expected" && "$STRIDE_COMMAND" "$@" >/dev/null 2>&1); }

# Compares the files of a folder, less those that hold times.
expect_same() {
    test -n "$(ls "$work/expected/$1")"
    diff -r -x '*stride_log.txt' -x '*run.json' -x summary.csv -x checkpoints "$work/expected/$1" "${2:-$1}"
}

# Stops the job's command as soon as a condition holds, so that it cannot finish first, and then has Slurm requeue the job.
requeue_when() {
    await ended_or "$@"
    scancel --batch --full --signal=STOP "$job"
    scontrol requeue "$job"
    await job_shows JobState=PENDING

    # Slurm would hold it for two minutes. It refuses a job that starts in the second in which it was ended.
    scontrol update JobId="$job" StartTime=now+2
}

regions=(-c run_regions_default.xml -o output_report=false -o checkpoint_interval=10 -o num_days=200)
regions+=(-o contact_log_level=Transmissions)
for region in Flanders Brussels Wallonia NL FR DE; do
    regions+=(-o "regions.$region.geopop_gen.population_size=50000")
done

a_run_on_two_tasks_gives_the_same_bytes() {
    submit "${regions[@]}" -o 'output_prefix=my run/'
    run_alone "${regions[@]}" -o output_prefix=run/
    expect_exit 0
    grep -q '2 nodes' "$work/job.log"
    if grep -Ei 'warning|error|killed' "$work/job.log"; then return 1; fi
    expect_same run 'my run'
}

a_requeued_run_goes_on_from_its_checkpoint() {
    submit "${regions[@]}"
    requeue_when grep -q 'Day 2[0-9] of' "stride_job_$job/stride_log.txt"
    expect_exit 0
    grep -Eq 'going on from day [1-9]' "$work/job.log"
    expect_same run "stride_job_$job"
}

a_run_outlives_one_of_three_workers() {
    tasks=3 submit "${regions[@]}" -o output_prefix=survivor/
    await ended_or test -e survivor/stride_log.txt
    local victim
    victim=$(grep -lsxz SLURM_PROCID=2 /proc/[0-9]*/environ | sed 's/environ$/comm/' | xargs grep -lsx stride | cut -d/ -f3) || true
    await ended_or grep -q 'Day 2[0-9] of' survivor/stride_log.txt
    kill -KILL "$victim"
    expect_exit 0
    grep -q 'lost a node' "$work/job.log"
    expect_same run survivor
}

a_requeued_sweep_skips_its_finished_runs() {
    echo '{ "base_config": "run_generate_default.xml", "r0": [8, 12], "stan_count": 12 }' >"$work/sweep.json"
    local sweep=(sweep -c "$work/sweep.json" -o output_report=false -o geopop_gen.population_size=80000 -o output_prefix=sweep/)
    submit "${sweep[@]}"
    requeue_when grep -q ' runs done' sweep/stride_log.txt
    run_alone "${sweep[@]}"
    expect_exit 0
    grep -q 'of them finished before' "$work/job.log"
    expect_same sweep
}

calibrate_gives_the_same_bytes() {
    local calibrate=(calibrate -c run_generate_default.xml --override geopop_gen.population_size=20000 -m 4 -o calibration/data.json)
    mkdir calibration "$work/expected/calibration"
    STRIDE_INTERFACE=lo submit "${calibrate[@]}"
    run_alone "${calibrate[@]}"
    expect_exit 0
    grep -q '2 nodes' "$work/job.log"
    expect_same calibration
}

spatialsim_gives_the_same_bytes() {
    sed 's/^\[Population size\].*/[Population size] 30000/' "$root/config/spatial_flanders.txt" >"$work/admin.txt"
    local spatial=(spatialsim "/A:$work/admin.txt" /PP:spatial_covid.txt /P:spatial_no_measures.txt /D:density_flanders.txt /O:spatial/out)
    mkdir spatial "$work/expected/spatial"
    submit "${spatial[@]}" 1 2 3 4
    run_alone "${spatial[@]}" 1 2 3 4
    expect_exit 0
    grep -q '2 nodes' "$work/job.log"
    expect_same spatial
}

bad_input_fails_the_job_with_its_cause() {
    submit -c missing.xml
    expect_exit 2
    grep -q '^error: .*missing.xml' "$work/job.log"
}

workers_that_cannot_start_fail_the_job_with_their_cause() {
    STRIDE_INTERFACE=missing0 submit -c run_default.xml
    expect_exit 1
    grep -q '^error: cannot find the address of . on missing0' "$work/job.log"
}

no_stride_is_running() { ! grep -qx stride /proc/[0-9]*/comm; }

the_jobs_leave_only_their_results() {
    await no_stride_is_running
    test -z "$(ls -A "$TMPDIR")"
    if grep -rl 'PRIVATE KEY' "$work"; then return 1; fi
    diff <(printf '%s\n' calibration 'my run' spatial stride_job_2 survivor sweep) <(LC_ALL=C ls -A)
}

status=0
for check in \
    a_run_on_two_tasks_gives_the_same_bytes \
    a_requeued_run_goes_on_from_its_checkpoint \
    a_run_outlives_one_of_three_workers \
    a_requeued_sweep_skips_its_finished_runs \
    calibrate_gives_the_same_bytes \
    spatialsim_gives_the_same_bytes \
    bad_input_fails_the_job_with_its_cause \
    workers_that_cannot_start_fail_the_job_with_their_cause \
    the_jobs_leave_only_their_results; do
    : >"$work/job.log"

    # In the background, because bash ignores set -e in a command whose status is tested.
    (
        set -E
        trap 'echo "failed: $BASH_COMMAND"' ERR
        "$check"
    ) >"$work/check.log" 2>&1 &
    if wait $!; then
        echo "ok slurm: ${check//_/ }"
    else
        status=1
        echo "FAIL slurm: ${check//_/ }"
        tail -n 30 "$work/check.log" "$work/job.log" | sed 's/^/    /'
        scancel --user=root
    fi
done
exit "$status"
