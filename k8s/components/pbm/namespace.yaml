apiVersion: v1
kind: Namespace
metadata:
  name: crossdock
  labels:
    pod-security.kubernetes.io/enforce: baseline
