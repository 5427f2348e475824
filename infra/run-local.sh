#!/usr/bin/env bash
# Starts the topology of docker-compose.yml as plain processes on loopback, for a machine with no Docker. Ctrl-C stops it.
#   infra/run-local.sh [FOLDER]
# FOLDER keeps the stores, the broker's data and the logs. Settings, all optional:
#   PORT                 of the web app; the next eight are used too (5080)
#   ESTIMATION_WORKERS   (1)
#   SIMULATION_WORKERS   (2)
#   SHOAL                the shoal executable (built from this checkout)
set -euo pipefail
infra=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:-shoal-data}/logs"
folder=$(cd "${1:-shoal-data}" && pwd)
port=${PORT:-5080}
at() { echo "http://127.0.0.1:$((port + $1))"; }

if [ -z "${SHOAL:-}" ]; then
  dotnet build "$infra/../services/Cli" -c Release -v quiet >&2
  SHOAL=$infra/../services/Cli/bin/Release/net10.0/Shoal.Cli
fi
dashboard=$(dotnet msbuild "$infra/dashboard" -restore -t:Locate -getProperty:DashboardPath -nodeReuse:false)

# The broker keeps the password that it first started with.
[ -s "$folder/broker-password" ] || (umask 077 && od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$folder/broker-password")
password=$(cat "$folder/broker-password")

trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
trap exit INT TERM
start() {
  local name=$1
  shift
  "$@" >>"$folder/logs/$name.log" 2>&1 &
}

BROKER_PASSWORD=$password BROKER_SETTINGS=$infra/rabbitmq.conf \
  start broker bash "$infra/private-broker.sh" "$folder/broker" $((port + 6)) $((port + 7)) $((port + 8))
start dashboard env -C "$dashboard" ASPNETCORE_URLS="$(at 4)" ASPIRE_DASHBOARD_OTLP_ENDPOINT_URL="$(at 5)" \
  ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS=true ASPIRE_DASHBOARD_API_ENABLED=true ASPIRE_DASHBOARD_AI_DISABLED=true \
  ASPIRE_DASHBOARD_TELEMETRY_OPTOUT=true DASHBOARD__DEBUGSESSION__TELEMETRYOPTOUT=true DOTNET_ROLL_FORWARD=Major \
  ./Aspire.Dashboard

export SHOAL_BROKER=amqp://shoal:$password@127.0.0.1:$((port + 6))
SHOAL_INGESTION_URL=$(at 1) SHOAL_DASHBOARD_URL=$(at 4) OTEL_EXPORTER_OTLP_ENDPOINT=$(at 5)
export SHOAL_INGESTION_URL SHOAL_DASHBOARD_URL OTEL_EXPORTER_OTLP_ENDPOINT
services=(reporting ingestion estimation simulation)
for index in "${!services[@]}"; do
  name=${services[index]}
  start "$name" "$SHOAL" serve --only "$name" --data "$folder/$name" --urls "$(at "$index")"
done
for index in $(seq "${ESTIMATION_WORKERS:-1}"); do
  start "estimation-worker-$index" "$SHOAL" serve --only estimation-worker --threads 1
done
for index in $(seq "${SIMULATION_WORKERS:-2}"); do
  start "simulation-worker-$index" "$SHOAL" serve --only simulation-worker --threads 1
done

# The dashboard too, since spans that are sent before it listens are lost.
for url in "$(at 0)/health" "$(at 1)/health" "$(at 2)/health" "$(at 3)/health" "$(at 4)/"; do
  until curl --silent --fail --noproxy '*' --output /dev/null "$url"; do
    [ $SECONDS -lt 600 ] && [ -z "$(jobs -n | grep -v Running)" ] || { echo "A process did not start: see $folder/logs." >&2; exit 1; }
    sleep 0.5
  done
done
echo "Shoal is at $(at 0), and its traces are at $(at 4). Logs are in $folder/logs."
wait
