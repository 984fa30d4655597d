# Egress stays open, because the address of the Kubernetes API differs from cluster to cluster.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: crossdock
spec:
  podSelector:
    matchLabels:
      app: crossdock
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app: crossdock
      ports:
        - port: 4053
    # Let an ingress controller or Prometheus in with: kubectl label namespace NAME crossdock-client=true
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              crossdock-client: "true"
      ports:
        - port: 8080
