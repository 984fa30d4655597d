# kubectl apply -k k8s
# The pods wait for the Secret "crossdock"; docs/operations.md shows how to make it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: crossdock
resources:
  - namespace.yaml
  - rbac.yaml
  - nodes.yaml
  - services.yaml
  - postgres.yaml
  - network-policy.yaml
images:
  # Set newName to where you pushed the image.
  - name: crossdock
    newName: crossdock
    newTag: 0.3.0
components:
# - components/autoscaler
# - components/pbm
