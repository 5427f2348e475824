#!/usr/bin/env bash
# Runs a RabbitMQ node of its own on loopback, from Debian's rabbitmq-server, until it is stopped.
#   BROKER_PASSWORD=... private-broker.sh FOLDER AMQP_PORT EPMD_PORT NODE_PORT
# The user is `shoal`. FOLDER/pid holds the id of the node's process. Settings, all optional:
#   BROKER_SERVER    another RabbitMQ's rabbitmq-server, whose Erlang must be on PATH
#   BROKER_SETTINGS  a file of more settings, such as rabbitmq.conf beside this script
#   BROKER_ADDRESS   where it listens for AMQP (127.0.0.1)
set -euo pipefail
folder=$1 amqp_port=$2 epmd_port=$3 node_port=$4

# Not the wrapper in sbin, which changes user and reads the system's settings.
server=${BROKER_SERVER:-/usr/lib/rabbitmq/bin/rabbitmq-server}
[ -x "$server" ] || { echo "Install Debian's rabbitmq-server first." >&2; exit 2; }

umask 077
mkdir -p "$folder"
: >"$folder/env.conf"
echo '[].' >"$folder/plugins"
cat >"$folder/rabbitmq.conf" <<CONF
listeners.tcp.1 = ${BROKER_ADDRESS:-127.0.0.1}:$amqp_port
default_user = shoal
default_pass = ${BROKER_PASSWORD:?Set BROKER_PASSWORD}
CONF
[ -z "${BROKER_SETTINGS:-}" ] || cat "$BROKER_SETTINGS" >>"$folder/rabbitmq.conf"

trap 'kill $(jobs -p) $(cat "$folder/pid" 2>/dev/null) 2>/dev/null; wait' EXIT
epmd -address 127.0.0.1 -port "$epmd_port" &

# The +sbwt flags stop idle schedulers from spinning, which would take cores from the workers.
HOME=$folder ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT=$epmd_port \
  ERL_AFLAGS='-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}' \
  RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='+sbwt none +sbwtdcpu none +sbwtdio none' \
  RABBITMQ_NODENAME=shoal@localhost RABBITMQ_DIST_PORT=$node_port \
  RABBITMQ_CONF_ENV_FILE=$folder/env.conf RABBITMQ_CONFIG_FILE=$folder/rabbitmq.conf \
  RABBITMQ_ENABLED_PLUGINS_FILE=$folder/plugins RABBITMQ_MNESIA_BASE=$folder/data \
  RABBITMQ_LOG_BASE=$folder/log RABBITMQ_PID_FILE=$folder/pid \
  "$server" &
wait $!
