apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: worker }
spec:
  scaleTargetRef: { name: worker }
  minReplicaCount: 0
  maxReplicaCount: 20
  pollingInterval: 2
  cooldownPeriod: 300
  # A trigger counts one key. Without the `active` ones, a busy worker would be scaled away.
  triggers:
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:jobs:prioritized", listLength: "2" }
    # A job whose worker died waits here.
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:jobs:wait", listLength: "2" }
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:jobs:active", listLength: "2" }
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:predictions:wait", listLength: "4" }
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:predictions:active", listLength: "2" }
    # A quick prediction is seldom in a list when KEDA looks, so this one lingers for a while after each.
    - type: redis
      metadata: { address: "redis.credence:6379", listName: "credence:predictions:recent", listLength: "1" }
