# From the project's root: docker build -f infra/docker/cpu.Dockerfile -t credence .
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
# Redis is here so that the image also runs alone, as `credence serve`.
RUN apt-get update \
 && apt-get install -y --no-install-recommends redis-server tini \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o 1000 -g 1000 /data
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
ENV NODE_ENV=production HOST=0.0.0.0 CREDENCE_DATA_DIR=/data
USER 1000
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["tini", "--", "node", "dist/cli/main.js"]
CMD ["serve"]
