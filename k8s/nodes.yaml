apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: crossdock
spec:
  serviceName: crossdock-nodes
  replicas: 3
  # A pod that cannot start must not hold up the others.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app: crossdock
  template:
    metadata:
      labels:
        app: crossdock
      annotations:
        kubectl.kubernetes.io/default-container: node
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      serviceAccountName: crossdock
      # Kubernetes would otherwise set CROSSDOCK_PORT, which is an option of ours, to the URL of the service.
      enableServiceLinks: false
      # Longer than a node may take to hand its islands over.
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      # Losing one machine should not take the majority with it.
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app: crossdock
      containers:
        - name: node
          image: crossdock
          args: [node]
          env:
            - name: CROSSDOCK_HOST
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
            - { name: CROSSDOCK_POD_SELECTOR, value: app=crossdock }
            # Where pods have IPv6 addresses: http://[::]:8080
            - { name: CROSSDOCK_HTTP, value: "http://0.0.0.0:8080" }
            - { name: CROSSDOCK_STORE_FILE, value: /etc/crossdock/store }
            - { name: CROSSDOCK_TOKEN_FILE, value: /etc/crossdock/token }
            - { name: CROSSDOCK_TLS_CERT, value: /etc/crossdock/tls.crt }
            - { name: CROSSDOCK_TLS_KEY, value: /etc/crossdock/tls.key }
            - { name: CROSSDOCK_TLS_CA, value: /etc/crossdock/ca.crt }
            - { name: CROSSDOCK_LOG_FORMAT, value: json }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: remoting, containerPort: 4053 }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 2
          # A node has as many workers as its CPU limit.
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "2", memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: secrets, mountPath: /etc/crossdock, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: secrets
          secret:
            secretName: crossdock
            defaultMode: 288 # 0440
        - name: tmp
          emptyDir: { sizeLimit: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: crossdock
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app: crossdock
