# From the project's root: docker build -f infra/docker/gpu.Dockerfile -t credence-gpu .
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts
# ONNX Runtime's CUDA provider is not in its package: this script downloads it.
RUN ONNXRUNTIME_NODE_INSTALL=cuda12 node node_modules/onnxruntime-node/script/install.js

FROM nvidia/cuda:12.6.3-cudnn-runtime-ubuntu24.04
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates tini \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o 1000 -g 1000 /data
WORKDIR /app
COPY --from=build /usr/local/bin/node /usr/local/bin/node
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
# One job of each queue at a time on the one GPU. The CUDA libraries count towards a worker's memory.
ENV NODE_ENV=production CREDENCE_DATA_DIR=/data CREDENCE_DEVICE=cuda CREDENCE_WORKERS=1 CREDENCE_WORKER_MEMORY_MB=8192
USER 1000
ENTRYPOINT ["tini", "--", "node", "dist/cli/main.js"]
CMD ["worker"]
