# Needs KEDA in the cluster and the two secrets that docs/deployment.md describes.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: credence
resources: [redis.yaml, api.yaml, worker.yaml, scaling.yaml, gpu-worker.yaml, gpu-scaling.yaml]
images:
  - { name: credence, newName: credence, newTag: latest }
  - { name: credence-gpu, newName: credence-gpu, newTag: latest }
configMapGenerator:
  - name: credence
    literals:
      - REDIS_URL=redis://redis:6379
      - CREDENCE_STORE_URL=s3://your-bucket/credence
