# Shoal as separate services. docs/operations.md says how to make the two secrets.

# No `image:`: services that are built at once collide on a shared name. Their images share every layer all the same.
x-image: &image
  build: { context: ., dockerfile: infra/Dockerfile }
  cap_drop: [ALL]

x-shoal: &shoal
  <<: *image
  restart: unless-stopped
  depends_on:
    rabbitmq: { condition: service_healthy }
  healthcheck:
    # Docker hands its client's proxy settings to every container.
    test: [CMD, curl, --silent, --fail, --noproxy, "*", "http://127.0.0.1:8080/health"]
    interval: 10s
    timeout: 5s
    retries: 5
    start_period: 20s

x-settings: &settings
  SHOAL_BROKER: amqp://shoal:${BROKER_PASSWORD:?Set BROKER_PASSWORD in .env}@rabbitmq:5672
  SHOAL_API_KEY: ${SHOAL_API_KEY:?Set SHOAL_API_KEY in .env}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://dashboard:18889
  no_proxy: dashboard

services:
  rabbitmq:
    image: rabbitmq:4.4
    # The node's name, and so its data folder, follows the host name.
    hostname: rabbitmq
    user: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: shoal
      RABBITMQ_DEFAULT_PASS: ${BROKER_PASSWORD:?Set BROKER_PASSWORD in .env}
    volumes:
      - rabbitmq:/var/lib/rabbitmq
      - ./infra/rabbitmq.conf:/etc/rabbitmq/conf.d/20-shoal.conf:ro
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 10s
      timeout: 10s
      retries: 10

  dashboard:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13
    restart: unless-stopped
    environment:
      DASHBOARD__FRONTEND__AUTHMODE: BrowserToken
      DASHBOARD__FRONTEND__BROWSERTOKEN: ${SHOAL_API_KEY:?Set SHOAL_API_KEY in .env}
      ASPIRE_DASHBOARD_TELEMETRY_OPTOUT: "true"
      ASPIRE_DASHBOARD_AI_DISABLED: "true"
    ports: ["127.0.0.1:18888:18888"]

  ingestion:
    <<: *shoal
    command: [serve, --only, ingestion, --data, /data, --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      SHOAL_ADVERTISED_URL: http://ingestion:8080
    volumes: ["ingestion:/data"]

  estimation:
    <<: *shoal
    command: [serve, --only, estimation, --data, /data, --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      SHOAL_ADVERTISED_URL: http://estimation:8080
    volumes: ["estimation:/data"]

  estimation-worker:
    <<: *shoal
    command: [serve, --only, estimation-worker, --urls, "http://127.0.0.1:8080"]
    environment: *settings

  simulation:
    <<: *shoal
    command: [serve, --only, simulation, --data, /data, --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      SHOAL_ADVERTISED_URL: http://simulation:8080
    volumes: ["simulation:/data"]

  simulation-worker:
    <<: *shoal
    command: [serve, --only, simulation-worker, --urls, "http://127.0.0.1:8080"]
    environment: *settings

  reporting:
    <<: *shoal
    command: [serve, --only, reporting, --data, /data, --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      SHOAL_INGESTION_URL: http://ingestion:8080
      SHOAL_DASHBOARD_URL: http://127.0.0.1:18888
      SHOAL_KEEP_DAYS: ${SHOAL_KEEP_DAYS:-}
    volumes: ["reporting:/data"]
    ports: ["127.0.0.1:5080:8080"]

  # For `shoal backup` and `shoal restore`, with `docker compose run`. The profile keeps it out of `up`.
  stores:
    <<: *image
    profiles: [tools]
    network_mode: none
    volumes:
      - ingestion:/stores/ingestion
      - estimation:/stores/estimation
      - simulation:/stores/simulation
      - reporting:/stores/reporting

volumes:
  rabbitmq:
  ingestion:
  estimation:
  simulation:
  reporting:
