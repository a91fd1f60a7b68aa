FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production HOGSTEP_HOST=0.0.0.0 HOGSTEP_PORT=7480
COPY --from=build /app/package.json /app/LICENSE /app/NOTICE.md /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/bin /app/bin
COPY --from=build /app/data /app/data
COPY --from=build /app/maps /app/maps
COPY --from=build /app/rules /app/rules
COPY --from=build /app/dist /app/dist
# Without Redis, the store is hogstep-data/PORT under this folder.
RUN install -d -o node -g node /var/lib/hogstep
WORKDIR /var/lib/hogstep
USER node
EXPOSE 7480
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.HOGSTEP_PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "/app/bin/hogstep.js"]
CMD ["serve"]
