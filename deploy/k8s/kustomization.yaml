apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: stride
resources:
  - namespace.yaml
  - rbac.yaml
  - workers.yaml
  - network-policy.yaml
  - job.yaml
images:
  # Build the Dockerfile, push it where your cluster can pull it, and name that here.
  - name: stride
    newName: stride
    newTag: 0.1.0
secretGenerator:
  # Made by: deploy/make-certificates.sh deploy/k8s/tls
  - name: stride-tls
    files:
      - tls/ca.crt
      - tls/tls.crt
      - tls/tls.key
