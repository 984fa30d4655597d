# The StatefulSet keeps its count: an apply that took the field away would drop it to one pod.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - autoscaler.yaml
