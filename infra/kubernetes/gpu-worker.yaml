# No `replicas`: gpu-scaling.yaml decides that. It needs NVIDIA's device plugin.
apiVersion: apps/v1
kind: Deployment
metadata: { name: gpu-worker }
spec:
  selector: { matchLabels: { app: gpu-worker } }
  template:
    metadata: { labels: { app: gpu-worker } }
    spec:
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true }
      terminationGracePeriodSeconds: 75
      tolerations: [{ key: nvidia.com/gpu, operator: Exists, effect: NoSchedule }]
      containers:
        - name: worker
          image: credence-gpu
          args: [worker]
          env:
            - { name: CREDENCE_DRAIN_SECONDS, value: "60" }
          envFrom:
            - configMapRef: { name: credence }
            - secretRef: { name: credence-store }
          # Room for one worker of each of the three queues at the image's cap of 8 GB.
          resources: { requests: { cpu: "2", memory: 8Gi }, limits: { memory: 25Gi, nvidia.com/gpu: 1 } }
