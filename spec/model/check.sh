#!/bin/sh
# Checks the model with spin. Exit status: 0 all is as expected, 1 a check failed, 2 it could not run.
set -eu

cannot_run() {
  echo "check.sh: $1" >&2
  exit 2
}

[ $# -eq 0 ] || cannot_run "takes no arguments"
for tool in spin gcc; do
  command -v "$tool" >/dev/null || cannot_run "$tool is not installed (on Debian: apt-get install spin gcc libc6-dev)"
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 2' HUP INT TERM
cp -- "$(dirname -- "$0")"/*.pml "$work"
cd "$work"

checks=0
failures=0

# build C_FLAG MODEL_FLAG...: compiles the verifier for one configuration of the model.
build() {
  c_flag=$1
  shift
  checks=$((checks + 1))
  rm -f pan pan.* ./*.trail
  # Partial-order reduction is off: the search visits every interleaving.
  if ! { spin "$@" -a protocol.pml && gcc -w -DSAFETY -DNOREDUCE "$c_flag" -o pan pan.c; } >build.log 2>&1; then
    cat build.log >&2
    cannot_run "the model does not build with $*"
  fi
}

# trace MODEL_FLAG...: replays the counterexample up to its first violation.
trace() {
  spin "$@" -t -T -B protocol.pml | sed -n -E '/^(owner|server|verifier|network): /p; /^violated /{p;q;}'
}

indent() {
  sed 's/^/        /'
}

fail() {
  failures=$((failures + 1))
  echo "FAILED  $1"
}

# holds SUITES SERVER REQUESTS BLOCKS FAULT PROPERTIES: a complete search must find no violation.
holds() {
  title="$1, $2 server, $3 requests, $4 blocks, $5: $6"
  set -- "-D$1" "-D$2" "-DMAX_REQUESTS=$3" "-DMAX_BLOCKS=$4" "-DFAULT=$5" "-DCHECKED=$6"
  build -O1 "$@"
  # pan reports "errors: 0" also when it runs out of depth or memory.
  if ./pan -n -m10000 -w23 >search.log 2>&1 && grep -q 'errors: 0$' search.log &&
    ! grep -Eqi 'not completed|too small|out of memory' search.log; then
    echo "holds   $title ($(awk '/states, stored/ { print $1 }' search.log) states)"
  else
    fail "$title"
    if [ -f protocol.pml.trail ]; then trace "$@"; else cat search.log; fi | indent
  fi
}

# breaks SUITES SERVER FAULT PROPERTY [BLOCKS]: the search must find a violation of that very property.
breaks() {
  title="$1, $2 server, $3: $4"
  property=$4
  set -- "-D$1" "-D$2" "-DFAULT=$3" "-DCHECKED=$4" -DMAX_REQUESTS=3 "-DMAX_BLOCKS=${5:-3}"
  build -DREACH "$@"
  # -i searches on for a shorter counterexample.
  ./pan -n -i -m200 -w20 >search.log 2>&1 || true
  if [ -f protocol.pml.trail ] && trace "$@" >trace.log && grep -q "^violated $property:" trace.log; then
    echo "found   $title"
    indent <trace.log
  else
    fail "$title: the expected counterexample was not found"
    indent <search.log
  fi
  echo
}

echo "== v1"
holds TREE HONEST 3 3 NO_FAULT ALL
holds TABLE HONEST 3 3 NO_FAULT ALL
holds TREE CHEATING 4 3 NO_FAULT PINNED_STATE+ONE_STATE
holds TABLE CHEATING 4 3 NO_FAULT PINNED_STATE+ONE_CONTENT+ONE_STATE

echo
echo "== What survives when the owner is restored from a backup"
holds TREE CHEATING 3 3 BACKUP_RESTORED PINNED_STATE
holds TABLE CHEATING 3 3 BACKUP_RESTORED PINNED_STATE+ONE_CONTENT

echo
echo "== v1 can get as far as the bounds allow, so it does not hold by standing still"
breaks TABLE HONEST NO_FAULT NEVER_FINISHES 2

echo "== The papers' rules: rollback"
breaks TREE CHEATING ANY_SIGNED_ROOT NO_OLD_BLOCK

echo "== The papers' rules: number reuse"
breaks TABLE CHEATING NUMBERED_BLOCKS NO_OLD_BLOCK

echo "== v1 with one rule broken"
breaks TREE CHEATING PROOF_UNCHECKED PINNED_STATE
breaks TREE CHEATING VERSION_UNCHECKED PINNED_STATE
breaks TREE CHEATING CHALLENGE_KEPT PINNED_STATE
breaks TABLE CHEATING LABEL_KEPT ONE_CONTENT
breaks TREE CHEATING SENT_BEFORE_SAVED ONE_STATE
breaks TREE CHEATING BACKUP_RESTORED ONE_STATE
breaks TREE HONEST NO_OWNER_LOCK ONE_STATE
breaks TREE HONEST BACKUP_RESTORED RECOVERY
breaks TREE HONEST REQUEST_NOT_SAVED RECOVERY
breaks TREE HONEST ACK_NAMES_NO_STATE RECOVERY
breaks TREE HONEST ACK_BEFORE_COMMIT RECOVERY
breaks TREE HONEST REPEAT_REFUSED RECOVERY
breaks TREE HONEST TORN_COMMIT RECOVERY
breaks TREE HONEST SUCCESSOR_UNCHECKED RECOVERY
breaks TREE HONEST PINNED_BEFORE_ACK NO_FALSE_ALARM

echo "$((checks - failures)) of $checks checks came out as expected."
[ "$failures" -eq 0 ]
