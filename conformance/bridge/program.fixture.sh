#!/bin/sh
# A scheme whose verifier keeps the whole file. Usage: STEP, with its files under names of its own choice.
set -eu
case $1 in
  keygen) od -An -N16 -tx1 /dev/urandom >owner.pem ;;
  setup) cp data copy && echo 0 >used && echo "$2" >data.name ;;
  challenge) [ "$(cat used)" -lt 3 ] && cat used owner.pem ;;
  prove) [ ! -e copy ] && [ ! -e owner.pem ] && cat - data data.name | cksum ;;
  verify)
    [ ! -e data ] && echo "$2" | cat challenge copy - | cksum | cmp -s - proof || exit 1
    echo $(($(cat used) + 1)) >used
    ;;
  update) dd if=block of=data bs=16 seek="$2" conv=notrunc && cp data copy ;;
esac
