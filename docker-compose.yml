# One node on a volume, at port 7480:                        docker compose up
# Redis, PostgreSQL, two nodes and a proxy, at port 8080:    docker compose --profile cluster up proxy
x-node: &node
  build: .
  profiles: [cluster]
  restart: unless-stopped
  environment:
    HOGSTEP_REDIS: redis://redis:6379
    HOGSTEP_DATABASE: postgres://hogstep:${POSTGRES_PASSWORD:-hogstep}@postgres:5432/hogstep
    HOGSTEP_ADMIN_TOKEN: ${HOGSTEP_ADMIN_TOKEN:-}
    # The proxy alone: the host and other containers can reach the nodes too.
    HOGSTEP_TRUSTED_PROXIES: &proxy-address 172.29.74.2
    HOGSTEP_DRAIN_SECONDS: '20'
  stop_grace_period: 30s
  networks:
    front:
      aliases: [nodes]
    stores:
  depends_on:
    redis:
      condition: service_healthy
    postgres:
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
    networks: [stores]
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep PONG']
      interval: 2s
      retries: 30

  postgres:
    image: postgres:17-alpine
    profiles: [cluster]
    restart: unless-stopped
    environment:
      POSTGRES_USER: hogstep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-hogstep}
    networks: [stores]
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, since the image first runs a server on its socket alone, to set the database up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, hogstep]
      interval: 2s
      retries: 30

  proxy:
    image: nginx:stable-alpine
    profiles: [cluster]
    restart: unless-stopped
    ports: ['8080:8080']
    networks:
      front:
        ipv4_address: *proxy-address
    volumes: ['./deploy/nginx.conf:/etc/nginx/nginx.conf:ro']
    depends_on: [node1, node2]

networks:
  front:
    ipam:
      config:
        # Docker gives out only the upper half, so nothing else can get the proxy's address.
        - subnet: 172.29.74.0/24
          ip_range: 172.29.74.128/25
          gateway: 172.29.74.1
  stores:
    internal: true

volumes:
  store:
  redis:
  postgres:
