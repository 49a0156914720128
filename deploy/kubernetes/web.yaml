# The web app. It runs no notebooks, so it needs no sandbox. See docs/machines.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: markbook-web
spec:
  replicas: 2
  selector:
    matchLabels: { app: markbook-web }
  template:
    metadata:
      labels: { app: markbook-web }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: web
          image: registry.example.edu/markbook:VERSION
          args: [serve, --no-worker, --host, 0.0.0.0, --port, "3000"]
          envFrom:
            - secretRef: { name: markbook }
          ports:
            - { name: http, containerPort: 3000 }
          readinessProbe:
            httpGet: { path: /api/health, port: http }
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
      volumes:
        # Uploads pass through here on their way to S3.
        - { name: data, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: markbook
spec:
  selector: { app: markbook-web }
  ports:
    - { name: http, port: 80, targetPort: http }
