apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: gpu-worker }
spec:
  scaleTargetRef: { name: gpu-worker }
  minReplicaCount: 0
  maxReplicaCount: 4
  pollingInterval: 2
  cooldownPeriod: 300
  # Only a job that requires a GPU starts one. While it is up, it helps with the other queues too.
  triggers:
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:gpu-jobs:prioritized", listLength: "1" }
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:gpu-jobs:wait", listLength: "1" }
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:gpu-jobs:active", listLength: "1" }
