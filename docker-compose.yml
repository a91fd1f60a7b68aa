# One node on a volume, at port 7480:               docker compose up
# Redis, two nodes and a proxy, at port 8080:       docker compose --profile cluster up proxy
x-node: &node
  build: .
  profiles: [cluster]
  restart: unless-stopped
  environment:
    HOGSTEP_REDIS: redis://redis:6379
    # The nodes publish no port, so only the proxy can reach them from these networks.
    HOGSTEP_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  depends_on:
    redis:
      condition: service_healthy

services:
  hogstep:
    build: .
    restart: unless-stopped
    ports: ['7480:7480']
    volumes: ['store:/var/lib/hogstep']

  node1: *node
  node2: *node

  redis:
    image: redis:7-alpine
    profiles: [cluster]
    restart: unless-stopped
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep PONG']
      interval: 2s
      retries: 30

  proxy:
    image: nginx:stable-alpine
    profiles: [cluster]
    restart: unless-stopped
    ports: ['8080:8080']
    volumes: ['./deploy/nginx.conf:/etc/nginx/nginx.conf:ro']
    depends_on: [node1, node2]

volumes:
  store:
  redis:
