apiVersion: apps/v1
kind: Deployment
metadata: { name: api }
spec:
  replicas: 2
  selector: { matchLabels: { app: api } }
  template:
    metadata: { labels: { app: api } }
    spec:
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, fsGroup: 1000 }
      containers:
        - name: api
          image: credence
          args: [api]
          ports: [{ name: http, containerPort: 3000 }]
          envFrom:
            - configMapRef: { name: credence }
            - secretRef: { name: credence-store }
            - secretRef: { name: credence-admin }
          livenessProbe: { httpGet: { path: /health/live, port: http }, timeoutSeconds: 5 }
          readinessProbe: { httpGet: { path: /health/ready, port: http }, timeoutSeconds: 5 }
          resources: { requests: { cpu: 500m, memory: 512Mi }, limits: { memory: 1536Mi } }
          volumeMounts: [{ name: uploads, mountPath: /data }]
      volumes: [{ name: uploads, emptyDir: {} }]
---
apiVersion: v1
kind: Service
metadata: { name: api }
spec:
  selector: { app: api }
  ports: [{ port: 80, targetPort: http }]
