#!/usr/bin/env bash
# Runs a command as a container engine would: as process 1 under its own host name, as an ordinary user with no
# capabilities, in a root of its own that has this machine's programs in place of a base image.
#   container.sh NETWORK_NAMESPACE HOST_NAME USER_ID EMPTY_FOLDER [SOURCE:TARGET]... -- [NAME=VALUE]... COMMAND...
set -euo pipefail
if [ $$ != 1 ]; then
  exec ip netns exec "$1" unshare --mount --uts --pid --fork --kill-child bash "$0" "$@"
fi

host=$2 user=$3 root=$4
shift 4
dotnet=$(dirname "$(readlink -f "$(command -v dotnet)")")

# These mounts are seen only in this mount namespace, and go with it.
share() {
  if [ -d "$1" ]; then mkdir -p "$root$2"; elif [ ! -e "$root$2" ]; then install -D /dev/null "$root$2"; fi
  mount --rbind "$1" "$root$2"
}
mount -t tmpfs -o mode=755 tmpfs "$root"
for folder in /usr /etc /dev /sys /bin /sbin /lib /lib64; do
  [ ! -d "$folder" ] || share "$folder" "$folder"
done
share "$dotnet" /dotnet
install -d -m 1777 "$root/tmp"
install -d -o "$user" "$root/data" "$root/home/app"
mkdir "$root/proc"
mount -t proc proc "$root/proc"
while [ "$1" != -- ]; do
  share "${1%%:*}" "${1#*:}"
  shift
done
shift

printf %s "$host" >/proc/sys/kernel/hostname
exec chroot "$root" setpriv --reuid "$user" --regid "$user" --clear-groups --bounding-set -all --no-new-privs \
  --pdeathsig KILL env -i -C /data PATH=/usr/bin:/bin HOME=/home/app DOTNET_ROOT=/dotnet "$@"
