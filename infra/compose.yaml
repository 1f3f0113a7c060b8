# CREDENCE_ADMIN_KEY=… docker compose -f infra/compose.yaml up --scale worker=2
# Add `--profile gpu` for a GPU worker.
name: credence

x-credence: &credence
  build: { context: .., dockerfile: infra/docker/cpu.Dockerfile }
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on: [redis]
  volumes: ["data:/data"]
  environment:
    REDIS_URL: redis://redis:6379

services:
  redis:
    image: redis:7-alpine
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: ["redis:/data"]

  api:
    <<: *credence
    command: [api]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      REDIS_URL: redis://redis:6379
      CREDENCE_ADMIN_KEY: ${CREDENCE_ADMIN_KEY:?Set it to a long random secret}

  worker:
    <<: *credence
    command: [worker]

  gpu-worker:
    <<: *credence
    profiles: [gpu]
    build: { context: .., dockerfile: infra/docker/gpu.Dockerfile }
    command: [worker]
    deploy:
      resources:
        reservations:
          devices: [{ driver: nvidia, count: 1, capabilities: [gpu] }]

volumes:
  data:
  redis:
