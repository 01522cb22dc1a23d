# Tocsin with each server in its own container, on one machine. docs/operations.md says what has and has not been run.
# Nothing here has TLS, and only Postgres and the dashboard have a password, so every port stays on loopback.

x-health: &health
  interval: 10s
  timeout: 10s
  retries: 12
  start_period: 30s

x-tocsin: &tocsin
  build: .
  # Reaps the workers of a command that was killed.
  init: true
  restart: unless-stopped
  environment:
    TOCSIN_POSTGRES_URL: postgres://tocsin:${POSTGRES_PASSWORD:-local-only}@postgres:5432/tocsin
    TOCSIN_TEMPORAL_ADDRESS: temporal:7233
    TOCSIN_TEMPORAL_NAMESPACE: tocsin
    TOCSIN_TEMPORAL_UI: http://127.0.0.1:8233
    TOCSIN_CHROMA_URL: http://chroma:8000
    TOCSIN_KAFKA_SERVERS: kafka:19092
    TOCSIN_METRICS_ADDRESS: 0.0.0.0:9464
    TOCSIN_DASHBOARD_ADDRESS: 0.0.0.0:8347
    TOCSIN_DASHBOARD_TOKEN: ${TOCSIN_DASHBOARD_TOKEN:-only-for-this-machine}
    TOCSIN_SOCRATA_TOKEN: ${TOCSIN_SOCRATA_TOKEN:-}
    TOCSIN_REDDIT_CLIENT_ID: ${TOCSIN_REDDIT_CLIENT_ID:-}
    TOCSIN_REDDIT_CLIENT_SECRET: ${TOCSIN_REDDIT_CLIENT_SECRET:-}
    TOCSIN_REDDIT_USERNAME: ${TOCSIN_REDDIT_USERNAME:-}
    # One model process per container, so that --scale sets how many cores compute embeddings.
    TOCSIN_EMBEDDING_WORKERS: "1"
  depends_on:
    postgres: { condition: service_healthy }
    kafka: { condition: service_healthy }
    chroma: { condition: service_healthy }
    temporal-namespace: { condition: service_completed_successfully }
  healthcheck:
    <<: *health
    interval: 30s
    test:
      - CMD
      - node
      - --eval
      - "fetch('http://127.0.0.1:9464/metrics').then((response) => process.exit(response.ok ? 0 : 1))"

x-temporal-tools: &temporal-tools
  image: temporalio/admin-tools:1.31.0
  restart: on-failure:5
  entrypoint: [/bin/sh]
  volumes:
    - ./deploy/temporal:/deploy:ro

services:
  tocsin:
    <<: *tocsin
    command: [up, --json]
    # The home folder's custom terms are stored under the host name, so it must stay the same across containers.
    hostname: tocsin
    ports:
      - 127.0.0.1:8347:8347
      - 127.0.0.1:9464:9464
    volumes:
      - tocsin:/var/lib/tocsin

  worker:
    <<: *tocsin
    command: [worker, embedding, --json]

  postgres:
    image: postgres:17.10-bookworm
    restart: unless-stopped
    command:
      - postgres
      # Temporal's and Tocsin's connection pools together can exceed the default of 100.
      - --max_connections=300
      # A failed statement, or an error's details, could quote a post.
      - --log_min_error_statement=panic
      - --log_error_verbosity=terse
    shm_size: 256mb
    environment:
      POSTGRES_USER: tocsin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-local-only}
      POSTGRES_DB: tocsin
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    ports:
      - 127.0.0.1:5432:5432
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *health
      # Check over TCP, because the temporary server that initializes the database answers on the Unix socket and then
      # stops.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tocsin]

  kafka:
    image: apache/kafka:4.3.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      # Clients connect to the address that the broker advertises, so the host needs its own listener.
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      <<: *health
      # Each check starts a JVM.
      interval: 20s
      timeout: 20s
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:19092", --list]

  chroma:
    image: chromadb/chroma:1.5.9
    restart: unless-stopped
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - chroma:/data
    healthcheck:
      <<: *health
      # The image has bash, but no curl, wget or Python.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8000 && printf 'GET /api/v2/heartbeat HTTP/1.0\r\n\r\n' >&3 && grep -q heartbeat <&3

  temporal-schema:
    <<: *temporal-tools
    command: [/deploy/schema.sh]
    environment:
      SQL_PASSWORD: ${POSTGRES_PASSWORD:-local-only}
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    image: temporalio/server:1.31.0
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: tocsin
      POSTGRES_PWD: ${POSTGRES_PASSWORD:-local-only}
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /deploy/dynamic-config.yaml
    ports:
      - 127.0.0.1:7233:7233
    volumes:
      - ./deploy/temporal:/deploy:ro
    depends_on:
      temporal-schema: { condition: service_completed_successfully }
    healthcheck:
      <<: *health
      # The image has no Temporal CLI.
      test: [CMD, nc, -z, 127.0.0.1, "7233"]

  temporal-namespace:
    <<: *temporal-tools
    command: [/deploy/namespace.sh]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_NAMESPACE: tocsin
    depends_on:
      temporal: { condition: service_healthy }

  temporal-ui:
    image: temporalio/ui:2.49.1
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_DEFAULT_NAMESPACE: tocsin
    ports:
      - 127.0.0.1:8233:8080
    depends_on:
      temporal-namespace: { condition: service_completed_successfully }
    healthcheck:
      <<: *health
      test: [CMD, nc, -z, 127.0.0.1, "8080"]

volumes:
  tocsin:
  postgres:
  kafka:
  chroma:
