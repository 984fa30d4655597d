# Needs an image built with --build-arg WITH_PBM=true.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  # A file each, since kustomize reads several from one only since 5.2.
  - path: sidecar.yaml
  - path: namespace.yaml
