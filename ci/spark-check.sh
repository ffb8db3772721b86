#!/usr/bin/env bash
# Runs a sweep through spark-submit on two executor processes on loopback, kills one midway, and compares points.csv with
# that of the same sweep on threads and in shards. It is on SCS, which shows that the native library reaches the executors.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"

fail() {
    [ ! -f "$work/spark.log" ] || tail -n 40 "$work/spark.log" >&2
    say "$@"
    exit 1
}

version=$(sed -n 's:.*<spark.version>\(.*\)</spark.version>.*:\1:p' spark/pom.xml)
spark=$cache/pyspark-$version
make_work_folder
if [ ! -d "$spark" ]; then
    python3 -m venv "$work/python"
    "$work/python/bin/pip" install --quiet --disable-pip-version-check --no-deps --target "$work/result" "pyspark==$version"
    publish "$spark"
fi

./gridcone --version
mvn -B -q -f spark/pom.xml verify

# Executors keep their files under SPARK_HOME, which would fill the cache.
mkdir "$work/home"
ln -s "$spark/pyspark/bin" "$spark/pyspark/jars" "$work/home"
export SPARK_HOME=$work/home SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1
export SPARK_LOCAL_DIRS=$work/scratch
submit=("$SPARK_HOME/bin/spark-submit" --master 'local-cluster[2,1,512]' --conf spark.executor.memory=512m
    --conf spark.ui.enabled=false --conf spark.master.rest.enabled=false
    --conf spark.driver.host=127.0.0.1 --conf spark.driver.bindAddress=127.0.0.1
    "$root/spark/target/gridcone-spark.jar")

cd "$work"
cp "$root/networks/sce47.csv" feeder.csv
sweep=(sweep feeder.csv --model paper --backend scs --rates 0.2:0.4:0.1 --runs 8 --horizon 150 --seed 7 --json)
runs=48
stored() { { find on-spark/runs -name '*.json' 2>/dev/null || true; } | wc -l; }
executors() { pgrep -P "$driver" -f CoarseGrainedExecutorBackend || true; }

"$root/gridcone" "${sweep[@]}" --out on-threads >threads.json 2>threads.log || fail "$(cat threads.log)"

# The manual's batch script with this sweep in it, as Slurm would start it.
ln -s "$root/target/gridcone.jar" .
sed -n '/^#!\/bin\/bash/,/--shard/p' "$root/docs/reference/clusters.md" | sed "s/sweep sce56 .* 15000/${sweep[*]}/" >sweep.sbatch
SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 bash sweep.sbatch >shard-1.log 2>&1 &
shard=$!
SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_COUNT=3 bash sweep.sbatch >shard-3.log 2>&1 || fail "$(cat shard-3.log)"
wait "$shard" || fail "$(cat shard-1.log)"
bash sweep.sbatch >shards.log 2>&1 || fail "$(cat shards.log)"
grep -q '"resumedRuns" : 32' shards.log || fail "two shards of three did not leave 32 runs"
cmp on-threads/points.csv sweep-56/points.csv || fail "the shards' table differs"

"${submit[@]}" "${sweep[@]}" --out on-spark >spark.json 2>spark.log &
driver=$!
trap 'kill "$driver" 2>/dev/null || true; rm -rf "$work"' EXIT
deadline=$((SECONDS + 300))
alive() {
    [ "$SECONDS" -lt "$deadline" ] || fail "Spark took more than five minutes"
    kill -0 "$driver" 2>/dev/null
}

# Both executors are at work once each has finished a task.
until [ "$(stored)" -ge 4 ] && [ "$(grep -o 'Finished task.*(executor [01])' spark.log | sed 's/.*(//' | sort -u | wc -l)" -eq 2 ]; do
    alive || fail "Spark ended before both executors had made a run"
    sleep 0.1
done
# From here on the feeder exists only in what the driver shipped, which the executor that takes over must use.
rm feeder.csv
victim=$(executors | sed -n 1p)
[ -n "$victim" ] || fail "the driver has no executor process"
kill -9 "$victim"
before=$(stored)
[ "$before" -lt "$runs" ] || fail "the sweep was over before an executor was killed"

while alive; do sleep 0.2; done
wait "$driver" || fail "spark-submit failed"
grep -q 'Lost executor' spark.log || fail "Spark did not notice the lost executor"
grep -q '"backend" : "scs"' spark.json || fail "the sweep did not run on SCS"
[ -s on-spark/report.html ] || fail "there is no report"
cmp on-threads/points.csv on-spark/points.csv || fail "the tables differ"

status=0
"${submit[@]}" sweep sce47 --rates 0.3 --runs 2 --horizon 100 --max-iterations 1 --out stopped >/dev/null 2>spark.log ||
    status=$?
if [ "$status" -ne 4 ] || ! grep -q 'gridcone solve sce47' spark.log; then
    fail "a failed solve on an executor ended with status $status, or was not saved"
fi

echo "Spark $version: an executor was killed after $before of $runs runs, and points.csv is the same as on threads and in shards"
