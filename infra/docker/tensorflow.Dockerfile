# From the project's root: docker build -f infra/docker/tensorflow.Dockerfile -t credence-tensorflow .
# Apart from gpu.Dockerfile, because this TensorFlow needs CUDA 11 and ONNX Runtime needs CUDA 12.
# The full image has the compiler that the package needs where it has no prebuilt binding.
FROM node:22-bullseye AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
# npm installs an optional peer only once it is a dependency.
RUN npm run build \
 && npm pkg set "dependencies.@tensorflow/tfjs-node-gpu=$(node -p "require('./package.json').peerDependencies['@tensorflow/tfjs-node-gpu']")" \
 && npm pkg delete peerDependencies peerDependenciesMeta \
 && npm install --omit=dev --ignore-scripts
# Its install script downloads TensorFlow's library.
RUN cd node_modules/@tensorflow/tfjs-node-gpu && npm run install

FROM nvidia/cuda:11.8.0-cudnn8-runtime-ubuntu22.04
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
ENV NODE_ENV=production CREDENCE_DATA_DIR=/data CREDENCE_DEVICE=tensorflow CREDENCE_WORKERS=1 CREDENCE_WORKER_MEMORY_MB=8192
USER 1000
ENTRYPOINT ["tini", "--", "node", "dist/cli/main.js"]
CMD ["worker"]
