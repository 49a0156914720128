# Workers for the pool `default`. Copy it for each other pool. See docs/machines.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: markbook-worker
spec:
  replicas: 2
  selector:
    matchLabels: { app: markbook-worker }
  template:
    metadata:
      labels: { app: markbook-worker }
    spec:
      automountServiceAccountToken: false
      # Kubernetes unmasks /proc only for a pod with a user namespace of its own.
      hostUsers: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        # The default profiles forbid the namespaces and mounts that bubblewrap makes.
        seccompProfile: { type: Unconfined }
        appArmorProfile: { type: Unconfined }
      initContainers:
        # A pod with no sandbox would take jobs only to fail them.
        - name: doctor
          image: &image registry.example.edu/markbook:VERSION
          args: [doctor]
          envFrom: &settings
            - secretRef: { name: markbook }
          securityContext: &context
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            # A new /proc cannot be mounted while parts of the container's are masked.
            procMount: Unmasked
          volumeMounts: &folders
            - { name: data, mountPath: /data }
            - { name: cache, mountPath: /cache }
      containers:
        - name: worker
          image: *image
          args: [worker, --jobs, "4", --pool, default]
          envFrom: *settings
          securityContext: *context
          volumeMounts: *folders
          resources:
            requests: { cpu: "4", memory: 10Gi }
            limits: { memory: 10Gi }
      volumes:
        - { name: data, emptyDir: {} }
        - { name: cache, emptyDir: {} }
