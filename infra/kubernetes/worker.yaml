# No `replicas`: scaling.yaml decides that.
apiVersion: apps/v1
kind: Deployment
metadata: { name: worker }
spec:
  selector: { matchLabels: { app: worker } }
  template:
    metadata: { labels: { app: worker } }
    spec:
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true }
      # The drain, and then time to save a checkpoint.
      terminationGracePeriodSeconds: 75
      containers:
        - name: worker
          image: credence
          args: [worker]
          env:
            - { name: CREDENCE_WORKERS, value: "2" }
            - { name: CREDENCE_THREADS, value: "2" }
            - { name: CREDENCE_WORKER_MEMORY_MB, value: "2048" }
            - { name: CREDENCE_DRAIN_SECONDS, value: "60" }
          envFrom:
            - configMapRef: { name: credence }
            - secretRef: { name: credence-store }
          # Room for two job workers and two prediction workers at their cap, so that the cap acts first.
          resources: { requests: { cpu: "2", memory: 2Gi }, limits: { memory: 9Gi } }
