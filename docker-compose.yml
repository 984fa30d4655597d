# Three nodes and PostgreSQL. Run deploy/make-secrets.sh once, then: docker compose up -d
x-environment: &environment
  CROSSDOCK_HTTP: http://0.0.0.0:8080
  CROSSDOCK_SEED_NODE: node1:4053,node2:4053,node3:4053
  CROSSDOCK_STORE_FILE: /run/secrets/store
  CROSSDOCK_TOKEN_FILE: /run/secrets/token
  CROSSDOCK_TLS_CERT: /run/secrets/tls.crt
  CROSSDOCK_TLS_KEY: /run/secrets/tls.key
  CROSSDOCK_TLS_CA: /run/secrets/ca.crt
  CROSSDOCK_LOG_FORMAT: json

x-node: &node
  image: crossdock:0.3.0
  pull_policy: never
  command: [node]
  secrets: [store, token, tls.crt, tls.key, ca.crt]
  depends_on:
    postgres: { condition: service_healthy }
  healthcheck:
    test: [CMD, curl, --silent, --fail, "http://127.0.0.1:8080/health/ready"]
    interval: 5s
    timeout: 5s
    start_period: 60s
  # A node that the others have downed exits, and joins again as a new member.
  restart: unless-stopped
  stop_grace_period: 90s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  node1:
    <<: *node
    # The one image is built here, and the other nodes use it.
    build:
      context: .
      dockerfile: deploy/Dockerfile
    environment: { <<: *environment, CROSSDOCK_HOST: node1 }
    ports: ["127.0.0.1:8080:8080"]

  node2:
    <<: *node
    environment: { <<: *environment, CROSSDOCK_HOST: node2 }
    ports: ["127.0.0.1:8081:8080"]

  node3:
    <<: *node
    environment: { <<: *environment, CROSSDOCK_HOST: node3 }
    ports: ["127.0.0.1:8082:8080"]

  # Further nodes: docker compose up -d --scale extra=4
  extra:
    <<: *node
    scale: 0
    environment: *environment
    # They share a service name, so each goes by its own address.
    entrypoint: [sh, -c, 'exec dotnet /app/crossdock.dll "$$@" --host "$$(hostname -i | cut -d " " -f 1)"', sh]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: crossdock
      POSTGRES_PASSWORD_FILE: /run/secrets/postgres-password
    secrets: [postgres-password]
    volumes: ["runs:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since the server that sets a new database up listens only on its socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, crossdock]
      interval: 3s
      start_period: 60s
    restart: unless-stopped

volumes:
  runs: {}

secrets:
  token: { file: deploy/secrets/token }
  store: { file: deploy/secrets/store }
  postgres-password: { file: deploy/secrets/postgres-password }
  tls.crt: { file: deploy/secrets/tls.crt }
  tls.key: { file: deploy/secrets/tls.key }
  ca.crt: { file: deploy/secrets/ca.crt }
